package org.pumpctl.box.history;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.recorder.Recording;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.LineReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.TomlText;

/**
 * The settings of a station whose controller is stopped: its file, which the next start will use,
 * or failing that the file's last good copy, or the copy in its latest recording.
 *
 * @param file the station file's place; null if that is not known
 * @param configuration null if none of those can be read
 * @param remark empty if they are those of the file, and it is as it last ran
 */
public record StoredSettings(
    @Nullable Path file, @Nullable Configuration configuration, String remark) {
  public static StoredSettings of(StoredRun run) {
    for (Path file : LastGood.files(run.root())) {
      LastGood copy = new LastGood(run.root(), file);
      String good = copy.text();
      if (good != null && idIn(good).filter(run::belongsTo).isPresent()) {
        Map<String, String> texts = copy.others();
        texts.put(file.toString(), good);
        return of(run, file, texts);
      }
    }
    Optional<Configuration> recorded = recorded(run);
    if (recorded.isEmpty()) {
      return new StoredSettings(null, null, "the station file that it last ran cannot be found");
    }
    Path file = recorded.get().file();
    return file.isAbsolute()
        ? of(run, file, recorded.get().texts())
        : new StoredSettings(null, recorded.get(), "these settings are from its last recording");
  }

  private static StoredSettings of(StoredRun run, Path file, Map<String, String> asItRan) {
    Optional<Configuration> now =
        read(file, Sources.disk())
            .filter(configuration -> run.belongsTo(configuration.station().id()));
    if (now.isPresent()) {
      return new StoredSettings(
          file,
          now.get(),
          now.get().text().equals(asItRan.get(file.toString()))
              ? ""
              : file + " has been edited since; these settings are those for the next start");
    }
    String trouble =
        file + (Files.exists(file) ? " cannot be used now (pumpctl check says why)" : " is gone");
    return read(file, Sources.forStartup(asItRan))
        .or(() -> recorded(run))
        .map(
            then -> new StoredSettings(file, then, trouble + "; these settings are as it last ran"))
        .orElse(new StoredSettings(file, null, trouble));
  }

  /** Whether a station file that last ran with this station's id is still there. */
  public static boolean fileExists(StoredRun run) {
    return LastGood.files(run.root()).stream()
        .filter(Files::exists)
        .map(file -> new LastGood(run.root(), file).text())
        .anyMatch(text -> text != null && idIn(text).filter(run::belongsTo).isPresent());
  }

  /** The station's id in a file's text, whatever else is wrong with it. */
  public static Optional<String> idIn(String text) {
    try {
      return Optional.ofNullable(TomlText.values(text).get("station.id")).map(TomlText::plain);
    } catch (BadInput unreadable) {
      return Optional.empty();
    }
  }

  private static Optional<Configuration> read(Path file, Sources sources) {
    return BadInput.attempt(() -> StationReader.configuration(file, sources));
  }

  private static Optional<Configuration> recorded(StoredRun run) {
    return run.recordings().stream()
        .flatMap(file -> lastHeader(file).stream())
        .flatMap(header -> read(Path.of(header.file()), Sources.recorded(header.texts())).stream())
        .findFirst();
  }

  /** A recording has one for each change of settings. */
  private static Optional<Recording> lastHeader(Path file) {
    Recording last = null;
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(raw)) {
      LineReader lines = new LineReader(in, file.toString());
      for (String line = lines.next(); line != null; line = lines.next()) {
        last = Recording.begins(line) ? Recording.parse(line) : last;
      }
    } catch (IOException | BadInput damaged) {
      // What came before the damage still holds.
    }
    return Optional.ofNullable(last);
  }
}
