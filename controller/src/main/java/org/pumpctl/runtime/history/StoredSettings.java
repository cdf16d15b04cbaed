package org.pumpctl.runtime.history;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.runtime.recorder.Recording;
import org.pumpctl.runtime.store.LastGood;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.Edition;
import org.pumpctl.station.LineReader;
import org.pumpctl.station.Sources;
import org.pumpctl.station.StationReader;
import org.pumpctl.station.TomlText;

/**
 * The settings of a station whose controller is stopped: its file, which the next start will use,
 * or failing that the file's last good copy, or the copy in its latest recording.
 *
 * @param file the station file's place; null if that is not known
 * @param edition null if none of those can be read
 * @param remark empty if they are those of the file, and it is as it last ran
 */
public record StoredSettings(@Nullable Path file, @Nullable Edition edition, String remark) {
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
    Optional<Edition> recorded = recorded(run);
    if (recorded.isEmpty()) {
      return new StoredSettings(null, null, "the station file that it last ran cannot be found");
    }
    Path file = recorded.get().file();
    return file.isAbsolute()
        ? of(run, file, recorded.get().texts())
        : new StoredSettings(null, recorded.get(), "these settings are from its last recording");
  }

  private static StoredSettings of(StoredRun run, Path file, Map<String, String> asItRan) {
    Optional<Edition> now =
        read(file, Sources.disk()).filter(edition -> run.belongsTo(edition.station().id()));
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

  /** The station's id in a file's text, whatever else is wrong with it. */
  public static Optional<String> idIn(String text) {
    try {
      return Optional.ofNullable(TomlText.values(text).get("station.id")).map(TomlText::plain);
    } catch (BadInput unreadable) {
      return Optional.empty();
    }
  }

  private static Optional<Edition> read(Path file, Sources sources) {
    try {
      return Optional.of(StationReader.edition(file, sources));
    } catch (BadInput unusable) {
      return Optional.empty();
    }
  }

  private static Optional<Edition> recorded(StoredRun run) {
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
