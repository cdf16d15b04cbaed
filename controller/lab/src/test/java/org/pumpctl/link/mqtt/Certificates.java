package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;

/** Made by openssl. */
public final class Certificates {
  private Certificates() {}

  /** One for 127.0.0.1 and my_hook, in "cert", with "key" beside it. */
  public static Path selfSigned(Path folder) throws Exception {
    String request =
        "openssl req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -days 2 -addext subjectAltName=IP:127.0.0.1,DNS:my_hook";
    assertEquals(
        0,
        new ProcessBuilder(request.split(" "))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor());
    return folder.resolve("cert");
  }
}
