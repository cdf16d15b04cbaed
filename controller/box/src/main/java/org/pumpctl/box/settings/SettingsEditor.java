package org.pumpctl.box.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.box.store.Disk;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.Privacy;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.State;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.OnlineChange;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.file.TextFile;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.TomlFile;
import org.pumpctl.model.toml.TomlText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Changes a running station's settings. Each change is checked whole, then written to the station
 * file, and only then put in force. One that fails at any point has changed nothing.
 *
 * <p>A trial stays out of the file until it is confirmed, so that a restart ends it too.
 */
public final class SettingsEditor implements Consumer<State> {
  private static final Logger LOG = LoggerFactory.getLogger(SettingsEditor.class);
  private static final double LONGEST_TRIAL_S = 86_400;
  private static final String NOBODY = "the controller";

  /** Tables that {@code set} may begin, or whose keys are times and names of the user's own. */
  private static final List<String> OPEN_TABLES =
      List.of("tariff", "prices", "profiles", "alarms", "mqtt", "notify", "scada");

  /**
   * What came of a request.
   *
   * @param change null if there was nothing to change
   * @param scanned completes with the first scan under it
   */
  public record Outcome(
      @Nullable Change change, List<String> warnings, CompletableFuture<?> scanned) {
    public static final Outcome NOTHING =
        new Outcome(null, List.of(), CompletableFuture.completedFuture(true));
  }

  /** Settings that are on trial, in place of {@code base}, until a time of the scans. */
  public record Trial(Configuration base, List<Edit> edits, double endsS) {}

  private final BumplessTransfer transfer;
  private final ChangeLog changes;
  private final LastGood lastGood;
  private final Supplier<Instant> clock;
  private volatile @Nullable Trial trial;
  private volatile double timeS;
  private @Nullable Trial expired;

  /** The files that were last read whole, drive profiles included. */
  private Map<String, String> texts = Map.of();

  private Copy copy = Copy.KEPT;

  /** How it stands with the last good copy. */
  private enum Copy {
    KEPT,
    /** The disk did not take it. */
    BEHIND,
    /** It stands in for a damaged file, and stays as it is until a reload. */
    IN_USE
  }

  public SettingsEditor(
      BumplessTransfer transfer, ChangeLog changes, LastGood lastGood, Supplier<Instant> clock) {
    this.transfer = transfer;
    this.changes = changes;
    this.lastGood = lastGood;
    this.clock = clock;
  }

  /** Must come before {@link #catchUp}. */
  public synchronized void begin(StartupSettings settings) {
    texts = settings.texts();
    copy = settings.fallback() ? Copy.IN_USE : Copy.KEPT;
  }

  /** Writes what the disk did not take before, or has lost. */
  public synchronized void retry() {
    changes.flush();
    if (copy == Copy.BEHIND || !lastGood.exists()) {
      keepCopy();
    }
  }

  /** Puts on record what has changed since the last run. It may wait for the disk. */
  public synchronized void catchUp() {
    Change last = changes.newestFirst().stream().findFirst().orElse(null);
    if (last != null && last.how() == Change.How.TRY && trial == null) {
      changes.add(clock.get(), "a restart", Change.How.REVERT, Edit.reversed(last.edits()), 0);
    }
    String before = copy == Copy.IN_USE ? null : lastGood.text();
    List<Edit> edits = before == null ? List.of() : Edit.between(before, settled().text());
    // A crash may have come between putting a change on record and keeping its copy.
    if (!edits.isEmpty() && (last == null || !last.edits().equals(edits))) {
      changes.add(clock.get(), "somebody", Change.How.EDIT, edits, 0);
    }
    keepCopy();
  }

  public Configuration configuration() {
    return transfer.configuration();
  }

  public @Nullable Trial trial() {
    return trial;
  }

  private Configuration settled() {
    Trial running = trial;
    return running == null ? configuration() : running.base();
  }

  /**
   * The settings with other values, as they were typed; null takes a key out. Nothing is changed.
   */
  public Configuration preview(Map<String, @Nullable String> values) {
    Configuration now = configuration();
    String text = now.text();
    for (Map.Entry<String, @Nullable String> entry : MovedBand.with(values, now).entrySet()) {
      List<String> path = now.path(entry.getKey());
      String value = entry.getValue();
      if (value == null || !OPEN_TABLES.contains(path.get(0))) {
        TypoCheck.require(now, path, value == null);
      }
      text = TomlText.with(text, TomlText.key(path), value == null ? null : TomlText.typed(value));
    }
    return checked(now, text);
  }

  private static Configuration checked(Configuration now, String text) {
    Configuration wanted;
    try {
      wanted = StationReader.edited(now, text);
    } catch (BadInput e) {
      // The lines are those of a text that nobody will see.
      String file = now.file().toString();
      throw new BadInput(
          e.problems().stream()
              .map(p -> p.file().equals(file) ? new Problem("", 0, p.key(), p.message()) : p)
              .toList());
    }
    OnlineChange.refuseRewiring(now.station(), wanted.station());
    return wanted;
  }

  public synchronized Outcome set(Map<String, @Nullable String> values, String who, Change.How how)
      throws IOException {
    refuseInTrial();
    Configuration wanted = preview(values);
    return commit(wanted, Edit.between(configuration().text(), wanted.text()), who, how, 0);
  }

  /**
   * Puts values in force for a time. Another trial joins one that is running, and sets its time
   * anew.
   */
  public synchronized Outcome attempt(
      Map<String, @Nullable String> values, double forS, String who) {
    if (!(forS > 0 && forS <= LONGEST_TRIAL_S)) {
      throw new BadInput(
          "a trial must last above zero, and at most " + Text.duration(LONGEST_TRIAL_S));
    }
    Configuration wanted = preview(values);
    List<Edit> edits = Edit.between(settled().text(), wanted.text());
    if (edits.isEmpty()) {
      return trial == null ? Outcome.NOTHING : revert(who);
    }
    trial = new Trial(settled(), edits, timeS + forS);
    return enforce(wanted, edits, who, Change.How.TRY, 0, List.of());
  }

  public synchronized Outcome confirm(String who) throws IOException {
    Trial running = trial;
    if (running == null) {
      throw new BadInput("no settings are on trial; one that has run out is already taken back");
    }
    return commit(configuration(), running.edits(), who, Change.How.CONFIRM, 0);
  }

  /** Ends a trial, or else takes back the latest change that still stands. */
  public synchronized Outcome undo(String who) throws IOException {
    if (trial != null) {
      return revert(who);
    }
    Change last = changes.undoable().orElseThrow(() -> new BadInput("there is no change to undo"));
    Map<String, String> values = TomlText.values(configuration().text());
    if (last.edits().stream()
        .anyMatch(edit -> !Objects.equals(edit.to(), values.get(edit.key())))) {
      throw new BadInput(
          "the settings are no longer as they were after the last change on record ("
              + last
              + "); use set");
    }
    List<Edit> edits = Edit.reversed(last.edits());
    return commit(
        checked(configuration(), Edit.apply(configuration().text(), edits)),
        edits,
        who,
        Change.How.UNDO,
        last.number());
  }

  /** Puts the price file in force as it now is on the disk, which is no change of the settings. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for it.
  synchronized Configuration readPricesAgain() {
    Configuration now = configuration();
    Configuration read = StationReader.configuration(now.file(), Sources.forStartup(now.texts()));
    if (!read.station().tariff().equals(now.station().tariff())) {
      transfer.transferTo(read);
    }
    return read;
  }

  /** Takes the station file and its curves as they now are on the disk. */
  public synchronized Outcome reload(String who) {
    refuseInTrial();
    Configuration now = configuration();
    StartupSettings read = StartupSettings.read(now.file(), Sources.disk());
    Configuration wanted = read.configuration();
    List<Edit> edits = Edit.between(now.text(), wanted.text());
    Outcome outcome =
        edits.isEmpty() && named(now.texts()).equals(named(wanted.texts()))
            ? new Outcome(null, List.of(), transfer.transferTo(wanted))
            : enforce(wanted, edits, who, Change.How.RELOAD, 0, List.of());
    Privacy.closeStationFile(now.file());
    begin(read);
    keepCopy();
    return outcome;
  }

  /** The texts of the files that the station file names. */
  private Map<String, String> named(Map<String, String> all) {
    Map<String, String> others = new HashMap<>(all);
    others.remove(configuration().file().toString());
    return others;
  }

  private void refuseInTrial() {
    if (trial != null) {
      throw new BadInput(
          "settings are on trial; first keep them with pumpctl confirm, or end that with pumpctl undo");
    }
  }

  private Outcome commit(
      Configuration wanted, List<Edit> edits, String who, Change.How how, int undoes)
      throws IOException {
    if (edits.isEmpty()) {
      return Outcome.NOTHING;
    }
    List<String> warnings = write(wanted, edits);
    Privacy.closeStationFile(wanted.file());
    trial = null;
    Outcome outcome = enforce(wanted, edits, who, how, undoes, warnings);
    keepCopy();
    return outcome;
  }

  /**
   * The edits go into the file as it is on the disk, so that what somebody has typed there is not
   * lost.
   */
  private static List<String> write(Configuration wanted, List<Edit> edits) throws IOException {
    Path file = wanted.file();
    TextFile stored = TextFile.read(file, TomlFile.MAX_MEGABYTES);
    String text = Edit.apply(stored.text(), edits);
    try {
      StationReader.read(file, Sources.replacing(file, text));
    } catch (BadInput e) {
      throw e.ledBy(
          file, "has changed on the disk, and would not start the station; mend it first");
    }
    Disk.rewrite(file, stored.encode(text));
    return Edit.between(wanted.text(), text).isEmpty()
        ? List.of()
        : List.of(file + " has other edits that are not in force; pumpctl reload takes them");
  }

  private Outcome revert(String who) {
    Trial ended = Objects.requireNonNull(trial);
    trial = null;
    return enforce(
        ended.base(), Edit.reversed(ended.edits()), who, Change.How.REVERT, 0, List.of());
  }

  private Outcome enforce(
      Configuration wanted,
      List<Edit> edits,
      String who,
      Change.How how,
      int undoes,
      List<String> notes) {
    List<String> warnings =
        Stream.concat(notes.stream(), TypoCheck.doubts(configuration(), wanted).stream()).toList();
    CompletableFuture<State> scanned = transfer.transferTo(wanted);
    return new Outcome(changes.add(clock.get(), who, how, edits, undoes), warnings, scanned);
  }

  private void keepCopy() {
    if (copy == Copy.IN_USE) {
      return;
    }
    Map<String, String> others = named(texts);
    others.putAll(named(settled().texts()));
    try {
      lastGood.keep(settled().text(), others);
      copy = Copy.KEPT;
    } catch (IOException e) {
      if (copy == Copy.KEPT) {
        LOG.warn("No copy of the station file can be kept for now ({})", Text.explain(e));
      }
      copy = Copy.BEHIND;
    }
  }

  /** Runs in the scan, and so leaves the end of a trial to another thread. */
  @Override
  @SuppressWarnings("ReferenceEquality") // Each trial is ended once.
  public void accept(State state) {
    timeS = state.inputs().timeS();
    Trial running = trial;
    if (running != null && running != expired && timeS >= running.endsS()) {
      expired = running;
      Daemon.of("trial", () -> expire(running)).start();
    }
  }

  private synchronized void expire(Trial due) {
    if (due.equals(trial)) {
      revert(NOBODY);
    }
  }
}
