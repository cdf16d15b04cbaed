package org.pumpctl.station;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a text file as editors and spreadsheets save it. */
final class TextFile {
  private TextFile() {}

  /** The text with plain line ends: UTF-8, UTF-16, or failing those Windows-1252. */
  static String read(Path file, int maxMegabytes) {
    int limit = maxMegabytes << 20;
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(limit + 1);
    } catch (IOException e) {
      throw BadInput.unreadable(file, e);
    }
    if (bytes.length > limit) {
      throw new BadInput(file.toString(), 0, "", "is larger than " + maxMegabytes + " MB");
    }
    String text =
        wideCharset(bytes)
            .map(wide -> new String(bytes, wide))
            .orElseGet(() -> decodeNarrow(bytes));
    if (text.indexOf(0) >= 0) {
      throw new BadInput(file.toString(), 0, "", "is not plain text; save it as UTF-8 text");
    }
    return text.replaceFirst("^\ufeff+", "").replaceAll("\r{1,2}\n|\r", "\n");
  }

  /** UTF-16, where the first two bytes are its mark or a plain letter beside a zero. */
  static Optional<Charset> wideCharset(byte[] bytes) {
    if (bytes.length < 2) {
      return Optional.empty();
    }
    if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    boolean big = (bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0);
    return big ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
  }

  private static String decodeNarrow(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
