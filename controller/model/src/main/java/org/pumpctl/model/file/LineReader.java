package org.pumpctl.model.file;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;

/** Reads a stream a line at a time, in bounded memory, and never waits for more than that line. */
public final class LineReader {
  private static final int LONGEST_LINE = 1 << 20;

  private final BufferedReader reader;
  private final String name;
  private int number;
  private boolean afterReturn;

  public LineReader(InputStream in, String name) throws IOException {
    this(name, decoded(in));
  }

  private LineReader(String name, Reader text) {
    this.name = name;
    reader = new BufferedReader(text);
  }

  /** For a keyboard, where a first line may be too short to tell an encoding by. */
  public static LineReader typed(InputStream in) {
    return new LineReader("stdin", new InputStreamReader(in, StandardCharsets.UTF_8));
  }

  private static Reader decoded(InputStream in) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(in);
    bytes.mark(2);
    Charset charset = TextFile.wideCharset(bytes.readNBytes(2)).orElse(StandardCharsets.UTF_8);
    bytes.reset();
    return new InputStreamReader(bytes, charset);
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
