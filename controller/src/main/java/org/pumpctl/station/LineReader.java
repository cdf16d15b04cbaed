package org.pumpctl.station;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads a stream a line at a time, in bounded memory, and never waits for more than that line. */
public final class LineReader {
  private static final int LONGEST_LINE = 1 << 20;

  private final BufferedReader reader;
  private final String name;
  private int number;
  private boolean afterReturn;

  public LineReader(InputStream in, String name) throws IOException {
    this.name = name;
    BufferedInputStream bytes = new BufferedInputStream(in);
    bytes.mark(2);
    Charset charset = TextFile.wideCharset(bytes.readNBytes(2)).orElse(StandardCharsets.UTF_8);
    bytes.reset();
    reader = new BufferedReader(new InputStreamReader(bytes, charset));
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    number++;
    for (int c = reader.read(); c >= 0; c = reader.read()) {
      boolean secondHalf = c == '\n' && afterReturn;
      afterReturn = c == '\r';
      if (secondHalf || (c == '\ufeff' && line.isEmpty())) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        return line.toString();
      }
      if (line.append((char) c).length() > LONGEST_LINE) {
        throw new BadInput(name, number, "", "is longer than 1 MB; write one scan a line");
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  /** The number of the line given last, from 1. */
  public int number() {
    return number;
  }
}
