package org.pumpctl.cli.backup;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.pumpctl.box.database.DatabaseFiles;
import org.pumpctl.box.history.StoredRun;
import org.pumpctl.box.history.StoredSettings;
import org.pumpctl.box.settings.StartupSettings;
import org.pumpctl.box.store.Disk;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.live.ControllerClient;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.file.Shipped;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description =
        "Write one file with all that a new card needs: the station files and what they name, the counters, what was learned, and the history. It holds secrets. The controller may run meanwhile.",
    footer = {"  sudo pumpctl backup /media/stick/north-well.zip"})
public final class BackupCommand extends Subcommand {
  private static final int MOST_TRIES = 3;

  @Parameters(
      paramLabel = "FILE",
      description = "Such as north-well.zip. Only an earlier backup is overwritten.")
  private Path target = Path.of("");

  private final Map<Path, byte[]> files = new LinkedHashMap<>();
  private final List<String> stations = new ArrayList<>();

  @Override
  public Integer call() {
    if (Files.isDirectory(target) || (target.toFile().length() > 0 && !isBackup(target))) {
      throw new BadInput(
          target.toString(), 0, "", "is there already, and is no backup; choose another name");
    }
    if (!Files.isDirectory(target.toAbsolutePath().resolveSibling(""))) {
      throw new BadInput(target.toString(), 0, "", "is in a folder that does not exist");
    }
    StateFolder state = terminal().stateFolder();
    if (Files.exists(state.root()) && !Files.isReadable(state.root())) {
      throw new Failure(
          "you may not read " + state.root() + "; use sudo, or join the pumpctl group");
    }
    List<StoredRun> runs = StoredRun.all(state);
    if (runs.isEmpty()) {
      throw new Failure(
          "no station has run on " + state.root() + ", so there is nothing to back up");
    }
    try {
      for (StoredRun run : runs) {
        addSettings(run);
        bringUpToDate(run);
      }
      write(runs);
      List<String> ids = runs.stream().map(StoredRun::id).distinct().toList();
      long bytes = Files.size(target);
      return print(
          new Json()
              .put("file", target.toAbsolutePath().toString())
              .put("bytes", bytes)
              .put("stations", ids)
              .put("files", files.keySet().stream().map(Path::toString).toList()),
          () ->
              Screen.wrap(
                  "",
                  "Wrote %s (%s kB), with %s and %s. It holds your passwords and tokens, so keep it safe, and away from this box."
                      .formatted(
                          target,
                          Text.number(Math.ceil(bytes / 1e3), 0),
                          "the history of " + String.join(" and ", ids),
                          Text.count(files.size(), "file") + " of settings"),
                  0));
    } catch (IOException e) {
      throw new Failure(
          "the backup cannot be made, so " + target + " is as it was: " + Text.explain(e));
    }
  }

  private static boolean isBackup(Path file) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.getEntry(Manifest.NAME) != null;
    } catch (IOException other) {
      return false;
    }
  }

  /** Files that can be used go in byte for byte. For others, their last good copies do. */
  private void addSettings(StoredRun run) throws IOException {
    StoredSettings stored = StoredSettings.of(run);
    Path file = stored.file();
    Configuration configuration = stored.configuration();
    if (file == null || configuration == null) {
      terminal().warn("the settings of " + run.id() + " are left out: " + stored.remark());
      return;
    }
    if (files.containsKey(file)) {
      return;
    }
    Sources disk = Sources.disk();
    boolean sound =
        BadInput.attempt(() -> StartupSettings.read(file, disk))
            .filter(now -> run.belongsTo(now.configuration().station().id()))
            .isPresent();
    if (!sound
        && StoredSettings.idIn(new String(bytesOrNone(file), StandardCharsets.UTF_8))
            .filter(id -> !run.belongsTo(id))
            .isPresent()) {
      // The file is now that of another station.
      return;
    }
    Map<String, String> texts =
        new LinkedHashMap<>(sound ? disk.texts() : new LastGood(run.root(), file).others());
    if (!sound) {
      terminal().warn(stored.remark());
      texts.putAll(configuration.texts());
    }
    stations.add(file.toString());
    for (Map.Entry<String, String> text : texts.entrySet()) {
      Path each = Path.of(Sources.key(Path.of(text.getKey())));
      if (each.equals(file) || !each.startsWith(Shipped.config("drives"))) {
        files.put(
            each,
            sound ? Files.readAllBytes(each) : text.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    for (Map.Entry<String, Path> named :
        Manifest.named(file, configuration.text(), Files::isRegularFile).entrySet()) {
      if (named.getKey().endsWith("_file")) {
        files.put(named.getValue(), Files.readAllBytes(named.getValue()));
      }
    }
  }

  private static byte[] bytesOrNone(Path file) throws IOException {
    return Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
  }

  private void bringUpToDate(StoredRun run) {
    try {
      new ControllerClient(terminal().forStation(run.id())).ask(ControllerClient.request("save"));
    } catch (Failure | BadInput notRunning) {
      // Then its files are as new as they get.
    }
  }

  /**
   * A history and its log agree unless SQLite has moved the log into it meanwhile, which it does
   * every few hours.
   */
  private void write(List<StoredRun> runs) throws IOException {
    Supplier<List<String>> signatures =
        () ->
            runs.stream()
                .map(run -> DatabaseFiles.signature(new DatabaseFiles(run.folder()).main()))
                .toList();
    for (int tries = 1; ; tries++) {
      List<String> before = signatures.get();
      try {
        Disk.replace(
            target,
            out -> {
              pack(out, runs);
              if (!before.equals(signatures.get())) {
                throw new ZipException("the history kept changing");
              }
            });
        return;
      } catch (ZipException e) {
        if (tries == MOST_TRIES) {
          throw e;
        }
      }
    }
  }

  private void pack(OutputStream out, List<StoredRun> runs) throws IOException {
    ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(out), StandardCharsets.UTF_8);
    zip.setLevel(Deflater.BEST_SPEED);
    List<String> names = files.keySet().stream().map(Path::toString).toList();
    zip.putNextEntry(new ZipEntry(Manifest.NAME));
    zip.write(
        RecordJson.of(new Manifest(Manifest.FORMAT, Instant.now().toString(), stations, names))
            .toString()
            .getBytes(StandardCharsets.UTF_8));
    for (Map.Entry<Path, byte[]> file : files.entrySet()) {
      zip.putNextEntry(new ZipEntry(Manifest.SETTINGS + names.indexOf(file.getKey().toString())));
      zip.write(file.getValue());
    }
    for (StoredRun run : runs) {
      List<Path> kept;
      try (Stream<Path> oldLogs =
          Stream.of("events", "days", "changes")
              .flatMap(
                  log -> Disk.files(run.folder().resolve(log), Pattern.compile(".*")).stream())) {
        kept =
            Stream.concat(
                    Manifest.STATE_FILES.stream().map(run.folder()::resolve),
                    oldLogs.filter(
                        log -> run.folder().relativize(log).toString().matches(Manifest.OLD_LOGS)))
                .filter(Files::exists)
                .toList();
      }
      for (Path file : kept) {
        zip.putNextEntry(new ZipEntry(Manifest.STATE + run.root().root().relativize(file)));
        Files.copy(file, zip);
      }
    }
    zip.finish();
    zip.flush();
  }
}
