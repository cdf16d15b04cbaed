package org.pumpctl.box.store;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.text.BadInput;

/**
 * JSON lines in a folder of numbered files, the oldest of which make way for new ones. A power cut
 * can tear only the last line, which readers skip. One thread appends, and any may read.
 */
public record LineLog(Path folder, int fileBytes, int mostFiles) {
  private static final String HEADER = "{\"format\":1}";
  private static final Pattern NAME = Pattern.compile("\\d{9}\\.jsonl");

  static List<Path> files(Path folder) {
    return Disk.files(folder, NAME);
  }

  /** Adds all of the lines or none, and returns once they are on the disk. */
  public void append(List<String> lines) throws IOException {
    String text = String.join("\n", lines) + "\n";
    List<Path> files = files(folder);
    Path last = files.isEmpty() ? null : files.get(files.size() - 1);
    if (last != null && Files.size(last) < fileBytes && !lines(last, 1).isEmpty()) {
      extend(last, text);
      return;
    }
    for (Path old : files.subList(0, Math.max(0, files.size() + 1 - mostFiles))) {
      Files.delete(old);
    }
    long number =
        last == null ? 1 : Long.parseLong(last.getFileName().toString().substring(0, 9)) + 1;
    Disk.replace(
        folder.resolve(String.format(Locale.ROOT, "%09d.jsonl", number)),
        (HEADER + "\n" + text).getBytes(StandardCharsets.UTF_8));
  }

  private static void extend(Path file, String text) throws IOException {
    try (FileChannel out =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      long size = out.size();
      ByteBuffer end = ByteBuffer.allocate(1);
      out.position(size - 1).read(end);
      try {
        Disk.writeAll(
            out, ((end.get(0) == '\n' ? "" : "\n") + text).getBytes(StandardCharsets.UTF_8));
        out.force(true);
      } catch (IOException e) {
        out.truncate(size);
        throw e;
      }
    }
  }

  /** Up to so many whole lines of a file; none if it is unreadable, or of another format. */
  private static List<Members> lines(Path file, int most) {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      return HEADER.equals(in.readLine())
          ? in.lines()
              .flatMap(line -> BadInput.attempt(() -> Members.parse(line)).stream())
              .limit(most)
              .toList()
          : List.of();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** Files are read only as the stream needs them. */
  public Stream<Members> newestFirst() {
    return reversed(files(folder)).stream()
        .flatMap(file -> reversed(lines(file, Integer.MAX_VALUE)).stream());
  }

  /** The same as records, without the lines that are damaged. */
  public <R extends Record> Stream<R> newestFirst(Class<R> type) {
    return newestFirst()
        .flatMap(line -> BadInput.attempt(() -> RecordJson.parse(type, line)).stream());
  }

  /** Skips the files that lie wholly before the last one whose first line is {@code past}. */
  public Stream<Members> oldestFirst(Predicate<Members> past) {
    List<Path> files = files(folder);
    int from = Math.max(0, files.size() - 1);
    while (from > 0 && lines(files.get(from), 1).stream().noneMatch(past)) {
      from--;
    }
    return files.stream().skip(from).flatMap(file -> lines(file, Integer.MAX_VALUE).stream());
  }

  public static <T> List<T> reversed(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    return copy;
  }
}
