package org.pumpctl.box.history;

import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.box.database.DatabaseFiles;
import org.pumpctl.box.store.Disk;
import org.pumpctl.box.store.StateFolder;

/**
 * What a station's runs have left in the state folder. It is only read, so a controller may start
 * at any moment.
 *
 * @param folder the station's own, under {@code root}
 */
public record StoredRun(StateFolder root, Path folder) {
  /** That of the station which ran last. */
  public static Optional<StoredRun> latest(StateFolder root) {
    return all(root).stream().findFirst();
  }

  /** Those of every station, the latest first. */
  public static List<StoredRun> all(StateFolder root) {
    return Stream.of("stations", "simulated")
        .flatMap(kind -> children(root.root().resolve(kind).toFile()))
        .map(folder -> new StoredRun(root, folder.toPath()))
        .map(run -> Map.entry(run.writtenMs(), run))
        .filter(dated -> dated.getKey() > 0)
        .sorted(Map.Entry.<Long, StoredRun>comparingByKey().reversed())
        .map(Map.Entry::getValue)
        .toList();
  }

  /** That of one station, from its real pumps if it has ever run them. */
  public static Optional<StoredRun> of(StateFolder root, String id) {
    return Stream.of(false, true)
        .map(simulated -> new StoredRun(root, root.of(id, simulated)))
        .filter(run -> run.writtenMs() > 0)
        .findFirst();
  }

  /** When it last stored anything. */
  public long writtenMs() {
    return Stream.concat(
            Stream.of(
                    folder.resolve("state.json"),
                    new DatabaseFiles(folder).main(),
                    new DatabaseFiles(folder).log())
                .map(Path::toFile),
            children(folder.resolve("events").toFile()))
        .mapToLong(File::lastModified)
        .max()
        .orElse(0);
  }

  private static Stream<File> children(File folder) {
    return Stream.of(Objects.requireNonNullElse(folder.listFiles(), new File[0]));
  }

  public boolean simulated() {
    return folder.startsWith(root.root().resolve("simulated"));
  }

  /** Whether it is that of a station with this id. */
  public boolean belongsTo(String id) {
    return root.of(id, simulated()).equals(folder);
  }

  /** The station's id. One that is too long for a folder's name is not given whole. */
  public String id() {
    return URLDecoder.decode(
        String.valueOf(folder.getFileName()).replaceAll("%(?!\\p{XDigit}{2})", "%25"),
        StandardCharsets.UTF_8);
  }

  /** Its recordings, the latest first: those of the recent past, and then those of alarms. */
  public List<Path> recordings() {
    return Disk.files(folder.resolve("recordings"), Pattern.compile("\\w[\\w-]*\\.jsonl\\.gz"))
        .stream()
        .sorted(Comparator.reverseOrder())
        .toList();
  }
}
