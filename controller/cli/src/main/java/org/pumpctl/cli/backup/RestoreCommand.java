package org.pumpctl.cli.backup;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.history.History;
import org.pumpctl.box.history.StoredRun;
import org.pumpctl.box.settings.StartupSettings;
import org.pumpctl.box.store.Claim;
import org.pumpctl.box.store.Disk;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.Privacy;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.file.TextFile;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.TomlText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "restore",
    description =
        "Put a backup on this box, while its controller is stopped. Whatever is in the way is kept under another name.",
    footer = {
      "  sudo pumpctl restore north-well.zip",
      "  pumpctl restore north-well.zip --to copy/"
    })
public final class RestoreCommand extends Subcommand {
  /**
   * The old box may have gone on for years, and subscribers drop an event whose number they have
   * had.
   */
  private static final long SEQ_LEAP = 1_000_000;

  @Parameters(paramLabel = "FILE", description = "One that pumpctl backup has written.")
  private Path source = Path.of("");

  @Option(
      names = "--to",
      paramLabel = "FOLDER",
      description = "For the station files and what they name. Default: where they were.")
  private @Nullable Path to;

  private final String ending =
      ".before-"
          + LocalDateTime.now(ZoneId.systemDefault())
              .format(DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-SSS", Locale.ROOT));
  private final List<String> kept = new ArrayList<>();

  @Override
  public Integer call() {
    StateFolder state = terminal().stateFolder();
    if (to != null && Files.exists(to) && !Files.isDirectory(to)) {
      throw BadInput.ofOption("--to", "must be a folder");
    }
    try (BackupFile backup = BackupFile.open(source);
        Claim real = state.inUse() ? null : state.claim(false)) {
      if (real == null) {
        throw new Failure(
            "a controller is running on "
                + state.root()
                + "; stop it first, with sudo systemctl stop pumpctl if it is the service");
      }
      List<Path> folders = unpackState(backup, state);
      List<Path> stations =
          backup.manifest().stations().isEmpty() ? List.of() : restoreSettings(backup);
      for (Path folder : folders) {
        putInPlace(new StoredRun(state, folder), backup.manifest());
      }
      stations.forEach(station -> keepCopy(state, station));
      return tell(stations, state);
    } catch (IOException e) {
      throw new Failure(
          "the backup cannot be put in place ("
              + Text.explain(e)
              + "); mend that, and restore it again");
    }
  }

  /**
   * The large files come first, and beside their place, so that a full card leaves the box as it
   * was. Gives each station's folder.
   */
  private List<Path> unpackState(BackupFile backup, StateFolder state) throws IOException {
    Set<Path> folders = new LinkedHashSet<>();
    for (Map.Entry<Path, ZipEntry> file : backup.state().entrySet()) {
      Path folder = state.root().resolve(file.getKey().subpath(0, 2));
      folders.add(folder);
      try (InputStream in = backup.zip().getInputStream(file.getValue())) {
        Disk.replace(
            unpacked(state, folder).resolve(file.getKey().subpath(2, file.getKey().getNameCount())),
            in::transferTo);
      }
    }
    return List.copyOf(folders);
  }

  private Path unpacked(StateFolder state, Path folder) {
    return state
        .root()
        .resolve("restore" + ending)
        .resolve("new")
        .resolve(state.root().relativize(folder));
  }

  private void putInPlace(StoredRun run, Manifest manifest) throws IOException {
    Path fresh = unpacked(run.root(), run.folder());
    try (History history = History.toKeep(fresh)) {
      Event event =
          new Event(
              "restore",
              "The backup of "
                  + Text.printable(manifest.clock()).replaceFirst("\\.\\d+", "")
                  + " has been restored. What happened after it is not on record");
      if (!new EventLog(history)
          .addOnce(run.id(), run.simulated(), event, SEQ_LEAP + ageS(manifest))) {
        throw new IOException(history.trouble());
      }
    }
    if (Files.exists(run.folder())) {
      Path aside =
          run.root()
              .root()
              .resolve("restore" + ending)
              .resolve(run.root().root().relativize(run.folder()));
      Privacy.createFolder(aside.resolveSibling(""));
      kept.add(Files.move(run.folder(), aside).toString());
    }
    Privacy.createFolder(run.folder().resolveSibling(""));
    Files.move(fresh, run.folder());
    for (Path empty = fresh.getParent(); empty != null && empty.toFile().delete(); ) {
      empty = empty.getParent();
    }
  }

  /**
   * Nothing is written outside of the folder. A file from elsewhere goes into it too, unless it is
   * where its station file looks for it.
   */
  private List<Path> restoreSettings(BackupFile backup) throws IOException {
    Manifest manifest = backup.manifest();
    Path was = manifest.folder();
    Path folder = to == null ? was : to.toAbsolutePath().normalize();
    List<Path> files = manifest.files().stream().map(Path::of).toList();
    UnaryOperator<Path> place =
        file ->
            file.startsWith(was)
                ? folder.resolve(was.relativize(file))
                : folder.resolve("files").resolve(files.indexOf(file) + "-" + file.getFileName());
    for (Path file : files) {
      if (file.startsWith(was) && !manifest.stations().contains(file.toString())) {
        write(place.apply(file), backup.settings(file));
      }
    }
    List<Path> stations = new ArrayList<>();
    for (String name : manifest.stations()) {
      Path old = Path.of(name);
      Path station = place.apply(old);
      TextFile stored = new TextFile(backup.settings(old));
      String text = stored.text();
      Map<String, String> values = TomlText.values(text);
      Map<String, Path> found = Manifest.named(station, text, Files::isRegularFile);
      for (Map.Entry<String, Path> named : Manifest.named(old, text, files::contains).entrySet()) {
        byte[] content = backup.settings(named.getValue());
        Path there = found.get(named.getKey());
        if (there == null || !Arrays.equals(Files.readAllBytes(there), content)) {
          Path copy = place.apply(named.getValue());
          write(copy, content);
          String value = TomlText.plain(String.valueOf(values.get(named.getKey())));
          String column =
              value.endsWith(String.valueOf(named.getValue().getFileName()))
                  ? ""
                  : value.replaceFirst("^[^#]*", "");
          text =
              TomlText.with(
                  text,
                  named.getKey(),
                  TomlText.literal(station.resolveSibling("").relativize(copy) + column));
        }
      }
      write(station, text.equals(stored.text()) ? backup.settings(old) : stored.encode(text));
      stations.add(station);
    }
    return stations;
  }

  private void write(Path file, byte[] content) throws IOException {
    if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content)) {
      return;
    }
    if (Files.exists(file)) {
      kept.add(Files.move(file, Path.of(file + ending)).toString());
    }
    Disk.replace(file, content);
  }

  /** It is then the last good copy, against which the next start finds what has been edited. */
  private void keepCopy(StateFolder state, Path station) {
    try {
      StartupSettings settings = StartupSettings.read(station, Sources.forStartup(Map.of()));
      Map<String, String> others = new HashMap<>(settings.texts());
      others.remove(station.toString());
      new LastGood(state, station).keep(settings.configuration().text(), others);
    } catch (BadInput | IOException e) {
      terminal().warn(station + " cannot be used on this box yet; pumpctl check says why");
    }
  }

  private int tell(List<Path> stations, StateFolder state) {
    List<String> names = stations.stream().map(Path::toString).toList();
    List<String> lines = new ArrayList<>();
    names.forEach(name -> lines.add("Restored " + Text.printable(name)));
    lines.add(
        "Restored the counters and the history in " + Text.printable(state.root().toString()));
    kept.forEach(name -> lines.add("What was there is now " + Text.printable(name)));
    lines.add("Check the box with pumpctl doctor, and then start the controller.");
    return print(
        new Json().put("stations", names).put("state", state.root().toString()).put("kept", kept),
        () -> lines);
  }

  /** It makes the numbers of a second restore leap past those of the first. */
  private static long ageS(Manifest manifest) {
    return Math.max(
        0, Duration.between(Instant.parse(manifest.clock()), Instant.now()).toSeconds());
  }
}
