package org.pumpctl;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pumpctl.runtime.Controller;
import org.pumpctl.runtime.Helm;
import org.pumpctl.runtime.Inbox;
import org.pumpctl.runtime.Memory;
import org.pumpctl.runtime.State;
import org.pumpctl.runtime.settings.Change;
import org.pumpctl.runtime.settings.ChangeLog;
import org.pumpctl.runtime.settings.Tuner;
import org.pumpctl.runtime.store.LastGood;
import org.pumpctl.runtime.store.StateFolder;
import org.pumpctl.simulator.Conditions;
import org.pumpctl.simulator.Plant;
import org.pumpctl.station.Edition;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Sources;
import org.pumpctl.station.Station;
import org.pumpctl.station.StationReader;

/**
 * A station that can be tuned, against the simulator, in simulated time and with a folder of its
 * own.
 */
public final class Bench {
  public static final Instant EPOCH = Instant.parse("2026-03-01T22:00:00Z");

  public final Path file;
  public final Path folder;
  public final Plant plant;
  public final Inbox inbox = new Inbox();
  public final List<State> states = new ArrayList<>();
  public final List<Consumer<State>> listeners = new ArrayList<>();
  public Helm helm;
  public ChangeLog changes;
  public Tuner tuner;
  public double demandM3h;
  public boolean blind;
  public Instant epoch = EPOCH;

  /** What its states say from the next restart on. */
  public boolean simulated = true;

  private long scans;

  public Bench(double demandM3h, String name, String... edits) {
    this(
        demandM3h,
        Examples.file(
            name,
            Stream.concat(Stream.of("format", "format"), Stream.of(edits)).toArray(String[]::new)));
  }

  public Bench(double demandM3h, Path file) {
    this.demandM3h = demandM3h;
    this.file = file;
    folder = Examples.folder();
    restart();
    plant =
        new Plant(station(), Conditions.USUAL, t -> Math.min(1, t / 30) * this.demandM3h / 3600);
  }

  /** Everything is read from the disk anew, but for the counters. */
  public void restart() {
    Edition edition = StationReader.edition(file, Sources.disk());
    helm =
        new Helm(
            edition,
            new Controller(
                edition.station(),
                simulated,
                helm == null ? Memory.NONE : helm.active().controller().memory()));
    changes = new ChangeLog(folder.resolve("changes"), entry -> {});
    tuner = new Tuner(helm, changes, new LastGood(new StateFolder(folder), file), () -> EPOCH);
    tuner.catchUp();
  }

  public Station station() {
    return helm.edition().station();
  }

  public State state() {
    return states.get(states.size() - 1);
  }

  /** The true controlled value, in bar or m. */
  public double value() {
    return plant.measure().dimension().toUsual(plant.value());
  }

  public State scan() {
    double timeS = Math.round(scans++ * station().scanS() * 1e3) / 1e3;
    plant.advanceTo(timeS);
    Controller controller = helm.next();
    Inputs inputs =
        plant
            .devices()
            .read(controller.station(), timeS, epoch.plusMillis(Math.round(timeS * 1e3)))
            .with(inbox.take());
    State state =
        controller.step(blind ? inputs.with(station().control().sensor(), Double.NaN) : inputs);
    plant.devices().write(state);
    states.add(state);
    listeners.forEach(listener -> listener.accept(state));
    tuner.accept(state);
    helm.scanned(state);
    inbox.accept(state);
    return state;
  }

  public State run(double seconds) {
    LongStream.range(0, Math.round(seconds / station().scanS())).forEach(any -> scan());
    return state();
  }

  public void until(double limitS, Predicate<State> condition) {
    for (double spentS = 0; !condition.test(scan()); spentS += station().scanS()) {
      assertTrue(spentS < limitS, () -> state().reason());
    }
  }

  public static Map<String, String> values(String... keysAndValues) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      values.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return values;
  }

  public Tuner.Outcome set(String... keysAndValues) throws IOException {
    return tuner.set(values(keysAndValues), "tester", Change.How.SET);
  }

  public Object get(String key) {
    return helm.edition().under(helm.edition().path(key)).get(0).value();
  }
}
