package org.pumpctl.model.file;

import com.glaforge.i18n.io.CharsetToolkit;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;

/**
 * Reads a stream a line at a time, and never waits for more than that line. Unlike {@link
 * BufferedReader#readLine}, it bounds the memory that a line takes.
 */
public final class LineReader {
  private static final int LONGEST_LINE = 1 << 20;
  private static final int LONGEST_MARK = 3;

  private final BufferedReader reader;
  private final String name;
  private int number;
  private boolean afterReturn;

  /** For UTF-8. */
  public LineReader(InputStream in, String name) {
    this(in, name, StandardCharsets.UTF_8);
  }

  private LineReader(InputStream in, String name, Charset charset) {
    this.name = name;
    reader = new BufferedReader(new InputStreamReader(in, charset));
  }

  /** For a user's file, which is UTF-8, or UTF-16 with its byte-order mark. */
  public static LineReader ofUsersFile(InputStream in, String name) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(in);
    bytes.mark(LONGEST_MARK);
    CharsetToolkit start =
        new CharsetToolkit(
            Arrays.copyOf(bytes.readNBytes(LONGEST_MARK), LONGEST_MARK), StandardCharsets.UTF_8);
    start.setEnforce8Bit(true);
    bytes.reset();
    return new LineReader(bytes, name, start.guessEncoding());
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
