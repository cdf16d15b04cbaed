package org.pumpctl.box.settings;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.model.config.KnownOutputs;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.toml.TomlFile;

/**
 * Chooses what a run begins with: the files on the disk, or their last good copies where they are
 * mistyped, cut short or gone. A station stays off only if it has no copy, or its wiring has
 * changed.
 */
public final class SettingsChoice {
  private final Path file;
  private final LastGood copy;
  private final @Nullable String goodText;
  private final Map<String, String> goodOthers;

  public SettingsChoice(Path file, StateFolder folder) {
    this.file = file;
    copy = new LastGood(folder, file);
    goodText = copy.text();
    goodOthers = copy.others();
  }

  /** Throws {@link BadInput} if the station must stay off. */
  public StartupSettings forRun() {
    try {
      return fromFile(Map.of());
    } catch (BadInput errors) {
      String why = inBrief(errors) + ", so the station runs by its last good copy; " + advice();
      return BadInput.attempt(() -> fromFile(goodOthers))
          .or(() -> lastGood().map(good -> unlessRewired(good, errors)))
          .map(settings -> settings.asFallback(why))
          .orElseThrow(() -> errors);
    }
  }

  /**
   * The texts that describe the outputs which the last run drove, where those on the disk do not.
   * That run may have had a pump that a file cut short has lost since.
   */
  public Optional<Map<String, String>> forSafeOff() {
    return BadInput.attempt(this::forRun)
        .filter(StartupSettings::fallback)
        .map(chosen -> lastGood().filter(good -> !rewired(good)).orElse(chosen).texts());
  }

  /** As much as can be read of the settings by which a person is told: the last good ones first. */
  public Optional<KnownOutputs> forAlarm() {
    return Stream.of(withStationFile(goodOthers, goodText), Map.<String, String>of())
        .flatMap(texts -> BadInput.attempt(() -> knownOutputs(texts)).stream())
        .min(Comparator.comparing(known -> known.station().reporting().webhook() == null));
  }

  /**
   * Where the errors are. It quotes no line, as the alarm is published and a line may be secret.
   */
  public static String inBrief(BadInput errors) {
    Problem first = errors.problems().get(0);
    Problem shown = errors.problems().stream().filter(p -> p.line() == 0).findFirst().orElse(first);
    return shown.line() == 0
        ? shown.file() + " " + shown.message().split(";", -1)[0]
        : shown.file()
            + " has an error on line "
            + shown.line()
            + (shown.key().isEmpty() ? "" : " (" + shown.key() + ")");
  }

  private String advice() {
    return "mend that with the help of pumpctl check, or restore it from "
        + copy.folder()
        + ", and then run pumpctl reload";
  }

  /** The station file on the disk, with some of the files that it names given. */
  private StartupSettings fromFile(Map<String, String> others) {
    StartupSettings stated = StartupSettings.read(file, Sources.forStartup(others));
    stated.texts().forEach(this::refuseIfCutShort);
    List<Problem> hazards = stated.configuration().hazards();
    if (!hazards.isEmpty()
        && lastGood().filter(good -> good.configuration().hazards().isEmpty()).isPresent()) {
      throw new BadInput(hazards);
    }
    return lostEnd(stated.configuration().text())
        .map(
            end ->
                end.repairs()
                    .flatMap(text -> read(others, text).stream())
                    .findFirst()
                    .orElse(stated)
                    .asFallback(
                        file
                            + " seems to be cut short, as it has lost "
                            + String.join(", ", end.names())
                            + "; restore it from "
                            + copy.folder()
                            + " and restart, or run pumpctl reload if that is meant"))
        .orElse(stated);
  }

  /** A curve that lacks its last rows or digits is still a curve, but another pump's. */
  private void refuseIfCutShort(String path, String text) {
    String good = goodOthers.get(Sources.key(Path.of(path)));
    if (good != null
        && (good.startsWith(text)
            ? !good.substring(text.length()).isBlank()
            : LostEnd.cutInACharacter(text, good))) {
      throw new BadInput(path, 0, "", "seems to be cut short");
    }
  }

  private Optional<LostEnd> lostEnd(String text) {
    return goodText == null ? Optional.empty() : LostEnd.find(text, goodText);
  }

  private Optional<StartupSettings> lastGood() {
    return goodText == null ? Optional.empty() : read(goodOthers, goodText);
  }

  private StartupSettings unlessRewired(StartupSettings good, BadInput errors) {
    if (rewired(good)) {
      throw errors.ledBy(
          file,
          "has errors, and other wiring than its last good copy, which therefore cannot stand in");
    }
    return good;
  }

  /** What is missing at the end of the file is no change. */
  private boolean rewired(StartupSettings good) {
    return BadInput.attempt(
            () -> {
              String now = Sources.disk().text(file, TomlFile.MAX_MEGABYTES);
              String whole = lostEnd(now).map(LostEnd::completed).orElse(now);
              return knownOutputs(withStationFile(goodOthers, whole));
            })
        .filter(now -> now.rewiredSince(knownOutputs(good.texts())))
        .isPresent();
  }

  private KnownOutputs knownOutputs(Map<String, String> texts) {
    return StationReader.knownOutputs(file, Sources.forStartup(texts));
  }

  private Optional<StartupSettings> read(Map<String, String> others, String text) {
    return BadInput.attempt(
        () -> StartupSettings.read(file, Sources.forStartup(withStationFile(others, text))));
  }

  private Map<String, String> withStationFile(Map<String, String> others, @Nullable String text) {
    Map<String, String> texts = new HashMap<>(others);
    if (text != null) {
      texts.put(file.toString(), text);
    }
    return texts;
  }
}
