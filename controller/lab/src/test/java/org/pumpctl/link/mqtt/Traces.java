package org.pumpctl.link.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** All that a run has left in a folder, to be searched for a secret. */
public final class Traces {
  private Traces() {}

  public static String under(Path folder) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(unpacked(file.toString(), Files.readAllBytes(file)));
      }
    }
    return all.toString();
  }

  private static String unpacked(String name, byte[] content) throws IOException {
    InputStream in = new ByteArrayInputStream(content);
    if (name.endsWith(".zip")) {
      StringBuilder all = new StringBuilder();
      ZipInputStream zip = new ZipInputStream(in);
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        all.append(unpacked(entry.getName(), zip.readAllBytes()));
      }
      return all.toString();
    }
    return new String(
        name.endsWith(".gz") ? new GZIPInputStream(in).readAllBytes() : content,
        StandardCharsets.UTF_8);
  }
}
