package org.pumpctl.cli.report;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A zip file under construction, which keeps a list of what is in it. */
final class ReportArchive implements Closeable {
  private final ZipOutputStream zip;
  private final List<String> names = new ArrayList<>();

  ReportArchive(OutputStream out) {
    zip = new ZipOutputStream(out, StandardCharsets.UTF_8);
  }

  void add(String name, String text) throws IOException {
    add(name, text.getBytes(StandardCharsets.UTF_8));
  }

  void add(String name, byte[] content) throws IOException {
    begin(name);
    zip.write(content);
  }

  /** The lines are not held, as a log may be larger than the memory. */
  void add(String name, Stream<String> lines) throws IOException {
    begin(name);
    for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
      zip.write((each.next() + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  private void begin(String name) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    names.add(name);
  }

  List<String> names() {
    return List.copyOf(names);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
