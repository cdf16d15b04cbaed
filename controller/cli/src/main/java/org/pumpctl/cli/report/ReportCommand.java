package org.pumpctl.cli.report;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.StoredRun;
import org.pumpctl.box.history.StoredSettings;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Output;
import org.pumpctl.cli.live.LiveCommand;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description =
        "Pack the station file, the doctor's checks, the history and the recordings into one file to send for help. Secrets and comments are left out.",
    sortOptions = false,
    footer = {"  pumpctl report", "  pumpctl report /etc/pumpctl/station.toml --output help.zip"})
public final class ReportCommand extends LiveCommand {

  @Parameters(
      arity = "0..1",
      paramLabel = "STATION",
      description = "The station file. Default: the one that ran last.")
  private @Nullable Path station;

  @Option(
      names = {"--output", "-o"},
      paramLabel = "FILE.zip",
      description = "Default: pumpctl-report-DATE-TIME.zip, in this folder.")
  private @Nullable Path output;

  @Option(
      names = "--recordings",
      paramLabel = "N",
      description = "The recordings of the last N alarms. Default: 20.")
  private int recordings = 20;

  @Override
  public Integer call() {
    Path target = output != null ? output : Path.of("pumpctl-report-" + now() + ".zip");
    Output.check("--output", target, "zip");
    if (recordings < 0) {
      throw BadInput.ofOption("--recordings", "must be 0 or more");
    }
    ReportContents contents = contents(terminal().stateFolder());
    Path draft = target.resolveSibling("." + target.getFileName() + ".new");
    try {
      try {
        Files.deleteIfExists(draft);
        List<String> remarks;
        List<String> names;
        try (ReportArchive zip =
            new ReportArchive(
                new BufferedOutputStream(
                    Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)))) {
          remarks = contents.write(zip, recordings);
          names = zip.names();
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        return tell(target, Files.size(target), names, remarks);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new Failure(target + " cannot be written: " + Text.explain(e));
    }
  }

  private static String now() {
    return LocalDateTime.now(ZoneId.systemDefault())
        .format(DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT));
  }

  private ReportContents contents(StateFolder folder) {
    if (Files.exists(folder.root()) && !Files.isReadable(folder.root())) {
      throw new Failure(
          "you may not read " + folder.root() + "; use sudo, or join the pumpctl group");
    }
    if (station != null) {
      Path file = station;
      String good = new LastGood(folder, file).text();
      if (!Files.exists(file) && good == null) {
        throw new BadInput(file.toString(), 0, "", "cannot be read: there is no such file");
      }
      List<String> ids =
          Stream.concat(
                  new StationFiles(file).text(unreadable -> {}).stream(), Stream.ofNullable(good))
              .flatMap(text -> StoredSettings.idIn(text).stream())
              .toList();
      // A file that is too broken to have an id is most likely that of the last run.
      Optional<StoredRun> run =
          ids.isEmpty()
              ? terminal().storedRun()
              : ids.stream().flatMap(id -> StoredRun.of(folder, id).stream()).findFirst();
      return new ReportContents(program(), file, run.orElse(null));
    }
    Optional<StoredRun> run = terminal().storedRun();
    Optional<Path> file =
        run.map(stored -> StoredSettings.of(stored).file())
            .or(() -> Optional.of(StateFolder.INSTALLED_FILE).filter(Files::exists));
    if (run.isEmpty() && file.isEmpty()) {
      throw new BadInput(
          "no station has run on %s; name its file, as in pumpctl report station.toml"
              .formatted(folder.root()));
    }
    return new ReportContents(program(), file.orElse(null), run.orElse(null));
  }

  private int tell(Path target, long bytes, List<String> names, List<String> remarks) {
    remarks.forEach(terminal()::warn);
    return print(
        new Json()
            .put("file", target.toAbsolutePath().toString())
            .put("bytes", bytes)
            .put("contents", names)
            .put("warnings", remarks),
        () -> {
          String size = Text.number(Math.ceil(bytes / 1e3), 0) + " kB";
          List<String> lines =
              new ArrayList<>(Screen.wrap("Wrote ", target + " (" + size + "):", 2));
          names.forEach(name -> lines.add("  " + Text.printable(name)));
          lines.add("It has no comment, password or token, and no path of a web address.");
          lines.add("It does have host names, user names and your alarms' messages.");
          return lines;
        });
  }
}
