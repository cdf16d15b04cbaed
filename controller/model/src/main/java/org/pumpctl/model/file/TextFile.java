package org.pumpctl.model.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** A text file as editors and spreadsheets save it, and the means to save an edit of it alike. */
public final class TextFile {
  /** It is made only for a file that is not UTF-8. */
  private static final class Western {
    /**
     * Windows-1252 as Windows reads it, in which every byte is a character and so survives an edit.
     */
    static final String TABLE =
        IntStream.range(0, 256)
            .mapToObj(
                b ->
                    new String(new byte[] {(byte) b}, Charset.forName("windows-1252"))
                        .replace('\ufffd', (char) b))
            .collect(Collectors.joining());
  }

  private static final Pattern MARKS = Pattern.compile("^\ufeff+");
  private static final Pattern LINE_END = Pattern.compile("\r{1,2}\n|\r|\n");

  private final @Nullable Charset charset;
  private final String raw;

  private TextFile(@Nullable Charset charset, String raw) {
    this.charset = charset;
    this.raw = raw;
  }

  /** Reads UTF-8, UTF-16, or failing those Windows-1252. */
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
    TextFile stored =
        wideCharset(bytes)
            .map(wide -> new TextFile(wide, new String(bytes, wide)))
            .orElseGet(() -> narrow(bytes));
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

  private static TextFile narrow(byte[] bytes) {
    if (isUtf8(bytes)) {
      return new TextFile(StandardCharsets.UTF_8, new String(bytes, StandardCharsets.UTF_8));
    }
    StringBuilder text = new StringBuilder(bytes.length);
    for (byte b : bytes) {
      text.append(Western.TABLE.charAt(b & 0xFF));
    }
    return new TextFile(null, text.toString());
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer scratch = CharBuffer.allocate(4096);
    CoderResult result;
    do {
      result = decoder.decode(in, scratch.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }

  /** With no byte-order mark, and plain line ends. */
  public String text() {
    Matcher mark = MARKS.matcher(raw);
    String text = mark.lookingAt() ? raw.substring(mark.end()) : raw;
    return text.indexOf('\r') < 0 ? text : LINE_END.matcher(text).replaceAll("\n");
  }

  boolean guessed() {
    return charset == null;
  }

  /** Another {@link #text}, with this file's encoding, mark and line ends. */
  public byte[] encode(String text) {
    Iterator<String> ends = LINE_END.matcher(raw).results().map(MatchResult::group).iterator();
    Matcher mark = MARKS.matcher(raw);
    StringBuilder out = new StringBuilder(mark.find() ? mark.group() : "");
    String end = "\n";
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\n') {
        end = ends.hasNext() ? ends.next() : end;
        out.append(end);
      } else {
        out.append(text.charAt(i));
      }
    }
    return charset == null ? western(out) : out.toString().getBytes(charset);
  }

  private static byte[] western(CharSequence text) {
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      int code = Western.TABLE.indexOf(text.charAt(i));
      if (code < 0) {
        throw new BadInput(
            "the station file's code page has no "
                + Text.quote(String.valueOf(text.charAt(i)))
                + "; write it in plain letters, or save the file as UTF-8");
      }
      bytes[i] = (byte) code;
    }
    return bytes;
  }
}
