package org.pumpctl.model.file;

import com.glaforge.i18n.io.CharsetToolkit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.model.text.BadInput;

/**
 * A text file as editors and spreadsheets save it. The library goes by the byte-order mark, or else
 * by whether the bytes are UTF-8. Statistical detectors misread files that have few signs beyond
 * ASCII.
 */
public final class TextFile {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** The library does not look at so many bytes at the end of what it is given. */
  private static final int PADDING = 6;

  private static final Pattern MARKS = Pattern.compile("^\ufeff+");
  private static final Pattern LINE_END = Pattern.compile("\r{1,2}\n|\r|\n");

  private final Charset charset;
  private final String raw;

  public TextFile(byte[] bytes) {
    charset =
        new CharsetToolkit(Arrays.copyOf(bytes, bytes.length + PADDING), WINDOWS_1252)
            .guessEncoding();
    raw = new String(bytes, charset);
  }

  /** Reads UTF-8, UTF-16 with its byte-order mark, or Windows-1252. */
  public static TextFile read(Path file, int maxMegabytes) {
    int limit = maxMegabytes << 20;
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      // A file of known size is read in one piece, which takes half the memory. A pipe has none.
      long size = Files.size(file);
      bytes = size > 0 && size <= limit ? Files.readAllBytes(file) : in.readNBytes(limit + 1);
    } catch (IOException e) {
      throw BadInput.unreadable(file, e);
    }
    if (bytes.length > limit) {
      throw new BadInput(file.toString(), 0, "", "is larger than " + maxMegabytes + " MB");
    }
    TextFile stored = new TextFile(bytes);
    if (stored.raw.indexOf(0) >= 0) {
      throw new BadInput(
          file.toString(),
          0,
          "",
          stored.raw.startsWith("PK")
              ? "is a workbook or an archive; save it as CSV or as UTF-8 text"
              : "is not plain text; save it as UTF-8 text");
    }
    return stored;
  }

  /** With no byte-order mark, and plain line ends. */
  public String text() {
    Matcher mark = MARKS.matcher(raw);
    String text = mark.lookingAt() ? raw.substring(mark.end()) : raw;
    return text.indexOf('\r') < 0 ? text : LINE_END.matcher(text).replaceAll("\n");
  }

  boolean guessed() {
    return charset.equals(WINDOWS_1252);
  }

  /** Another {@link #text} in UTF-8, with this file's line ends. */
  public byte[] encode(String text) {
    Iterator<String> ends = LINE_END.matcher(raw).results().map(MatchResult::group).iterator();
    StringBuilder out = new StringBuilder();
    String end = "\n";
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\n') {
        end = ends.hasNext() ? ends.next() : end;
        out.append(end);
      } else {
        out.append(text.charAt(i));
      }
    }
    return out.toString().getBytes(StandardCharsets.UTF_8);
  }
}
