package org.pumpctl.box.history;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.Disk;
import org.pumpctl.box.store.ExitNote;
import org.pumpctl.box.store.LineLog;
import org.pumpctl.box.store.Saved;
import org.pumpctl.box.store.StateFile;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/**
 * What a station's runs have left in the state folder. It is only read, so a controller may start
 * at any moment.
 *
 * @param folder the station's own, under {@code root}
 */
public record StoredRun(StateFolder root, Path folder) {
  /** That of the station which ran last. */
  public static Optional<StoredRun> latest(StateFolder root) {
    return newest(
        root,
        Stream.of("stations", "simulated")
            .flatMap(kind -> children(root.root().resolve(kind).toFile()))
            .map(File::toPath));
  }

  /** That of one station, from its real pumps if it has ever run them. */
  public static Optional<StoredRun> of(StateFolder root, String id) {
    return newest(root, Stream.of(root.of(id, false)))
        .or(() -> newest(root, Stream.of(root.of(id, true))));
  }

  private static Optional<StoredRun> newest(StateFolder root, Stream<Path> folders) {
    return folders
        .filter(folder -> writtenMs(folder) > 0)
        .max(Comparator.comparingLong(StoredRun::writtenMs))
        .map(folder -> new StoredRun(root, folder));
  }

  private static long writtenMs(Path folder) {
    return Stream.concat(
            Stream.of(folder.resolve("state.json").toFile()),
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

  public EventLog events() {
    return new EventLog(folder.resolve("events"));
  }

  public DayLog days() {
    return DayLog.asLeftIn(folder);
  }

  private Optional<RetainedState> saved() {
    return new StateFile(folder).peek().map(Saved::memory);
  }

  /** Its recordings, the latest first: those of the recent past, and then those of alarms. */
  public List<Path> recordings() {
    return LineLog.reversed(
        Disk.files(folder.resolve("recordings"), Pattern.compile("\\w[\\w-]*\\.jsonl\\.gz")));
  }

  private Optional<Members> lastEvent() {
    return events().newestFirst().findFirst();
  }

  private @Nullable String lastClock() {
    return lastEvent().map(event -> event.textOrNull("clock")).orElse(null);
  }

  /** As much of the state's JSON as the files tell: the station, the time and the alarms. */
  public Json state() {
    return new Json()
        .put(
            "station",
            lastEvent()
                .map(event -> event.textOrNull("station"))
                .orElse(String.valueOf(folder.getFileName())))
        .put("simulated", simulated())
        .put("clock", lastClock())
        .putObject("control", new Json())
        .putList(
            "alarms", StandingAlarms.of(events(), saved().orElse(RetainedState.NONE)).stream());
  }

  /** The time of the last record, and why the run ended if that is known. */
  public Json end() {
    ExitNote.Exit exit = new ExitNote(root).last();
    boolean abrupt = lastEvent().filter(last -> !last.text("type").equals("shutdown")).isPresent();
    return new Json()
        .put("as_of", lastClock())
        .put(
            "reason",
            exit != null ? exit.reason() : abrupt ? "it crashed, was killed or lost power" : null);
  }
}
