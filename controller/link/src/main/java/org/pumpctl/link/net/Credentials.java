package org.pumpctl.link.net;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.pumpctl.model.file.TextFile;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Url;

/**
 * Reads a password, a token and the PEM files, anew for each connection, so that renewed ones need
 * no restart. A failure is {@link BadInput}, whose message names the key and holds nothing from the
 * file. Java 17 has no reader for a key in PEM form, and Bouncy Castle is too large to load for
 * that.
 */
public final class Credentials {
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----([^-]*)-----END \\1-----");
  private static final char[] NONE = {};

  private Credentials() {}

  public static String password(Path file) {
    return firstLine("mqtt.password_file", file);
  }

  /** A file's first line. The key is the whole of the one that names the file. */
  public static String firstLine(String key, Path file) {
    return text(key, file).lines().findFirst().orElse("");
  }

  private static String text(String key, Path file) {
    try {
      return TextFile.read(file, 1).text();
    } catch (BadInput e) {
      throw new BadInput(key + " " + e.reason().replace(file.toString(), Url.HIDDEN));
    }
  }

  /** With a CA of its own, the system's are not trusted. */
  public static SSLContext tls(String table, Mqtt.Login login) {
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      KeyStore authorities = null;
      if (login.caFile() != null) {
        authorities = store();
        for (Certificate certificate : certificates(table + ".ca_file", login.caFile())) {
          authorities.setCertificateEntry("ca" + authorities.size(), certificate);
        }
      }
      trust.init(authorities);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          login.certFile() == null
              ? null
              : identity(
                  login.certFile(), Objects.requireNonNullElse(login.keyFile(), login.certFile())),
          trust.getTrustManagers(),
          null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInput("TLS cannot be set up: " + e.getMessage());
    }
  }

  private static KeyStore store() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private static List<Certificate> certificates(String key, Path file) {
    try {
      List<Certificate> found = new ArrayList<>();
      for (MatchResult block :
          BLOCK
              .matcher(text(key, file))
              .results()
              .filter(each -> each.group(1).equals("CERTIFICATE"))
              .toList()) {
        found.add(
            CertificateFactory.getInstance("X.509")
                .generateCertificate(
                    new ByteArrayInputStream(Base64.getMimeDecoder().decode(block.group(2)))));
      }
      if (found.isEmpty()) {
        throw new BadInput(key + " holds no certificate in PEM form");
      }
      return found;
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new BadInput(key + " holds a damaged certificate");
    }
  }

  private static KeyManager[] identity(Path certFile, Path keyFile)
      throws GeneralSecurityException, IOException {
    List<Certificate> chain = certificates("mqtt.cert_file", certFile);
    KeyStore store = store();
    store.setKeyEntry(
        "client",
        key(text("mqtt.key_file", keyFile), chain.get(0).getPublicKey()),
        NONE,
        chain.toArray(Certificate[]::new));
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, NONE);
    return keys.getKeyManagers();
  }

  private static PrivateKey key(String pem, PublicKey partner) {
    if (pem.contains("ENCRYPTED")) {
      throw new BadInput("mqtt.key_file has a passphrase; take it off with openssl pkey");
    }
    MatchResult block =
        BLOCK
            .matcher(pem)
            .results()
            .filter(each -> each.group(1).endsWith("PRIVATE KEY"))
            .findFirst()
            .orElseThrow(() -> new BadInput("mqtt.key_file holds no private key in PEM form"));
    try {
      byte[] der = Base64.getMimeDecoder().decode(block.group(2));
      PrivateKey key =
          KeyFactory.getInstance(partner.getAlgorithm())
              .generatePrivate(
                  new PKCS8EncodedKeySpec(
                      block.group(1).equals("PRIVATE KEY") ? der : pkcs8(der, partner)));
      Signature proof =
          Signature.getInstance(
              Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA")
                  .getOrDefault(partner.getAlgorithm(), partner.getAlgorithm()));
      proof.initSign(key);
      byte[] signed = proof.sign();
      proof.initVerify(partner);
      if (proof.verify(signed)) {
        return key;
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      // The library's message may quote the key.
    }
    throw new BadInput("mqtt.key_file is damaged, or is not the key of mqtt.cert_file");
  }

  /**
   * Wraps an "RSA" or "EC PRIVATE KEY", which Java does not read bare, with its certificate's
   * algorithm.
   */
  private static byte[] pkcs8(byte[] bare, PublicKey partner) {
    byte[] info = partner.getEncoded();
    int from = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
    byte[] algorithm = Arrays.copyOfRange(info, from, from + 2 + info[from + 1]);
    return element(0x30, element(0x02, new byte[1]), algorithm, element(0x04, bare));
  }

  private static byte[] element(int tag, byte[]... parts) {
    int length = Stream.of(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    out.writeBytes(
        length < 0x80
            ? new byte[] {(byte) length}
            : length < 0x100
                ? new byte[] {(byte) 0x81, (byte) length}
                : new byte[] {(byte) 0x82, (byte) (length >> 8), (byte) length});
    Stream.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
