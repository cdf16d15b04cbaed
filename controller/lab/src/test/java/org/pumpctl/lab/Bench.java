package org.pumpctl.lab;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pumpctl.box.history.History;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.box.scan.OrderQueue;
import org.pumpctl.box.settings.Change;
import org.pumpctl.box.settings.ChangeLog;
import org.pumpctl.box.settings.SettingsEditor;
import org.pumpctl.box.store.LastGood;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.core.Controller;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/**
 * A station that can be tuned, against the simulator, in simulated time and with a folder of its
 * own.
 */
public final class Bench {
  public static final Instant EPOCH = Instant.parse("2026-03-01T22:00:00Z");

  public final Path file;
  public final Path folder;
  public final Plant plant;
  public final OrderQueue orderQueue = new OrderQueue();
  public final List<State> states = new ArrayList<>();
  public final List<Consumer<State>> listeners = new ArrayList<>();
  public BumplessTransfer transfer;
  public ChangeLog changes;
  public SettingsEditor editor;
  public double demandM3h;
  public boolean blind;
  public Instant epoch = EPOCH;

  /** What its states say from the next restart on. */
  public boolean simulated = true;

  private final Rig rig;
  private History changed;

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
    rig =
        new Rig(station(), t -> Math.min(1, t / 30) * this.demandM3h / 3600, new Tunable())
            .withClock(timeS -> epoch.plusMillis(Math.round(timeS * 1e3)))
            .garbling(
                inputs -> blind ? inputs.with(station().control().sensor(), Double.NaN) : inputs);
    plant = rig.plant;
  }

  /** Whichever controller the settings have put in charge, and all who hear of its states. */
  private final class Tunable implements PlantController {
    @Override
    public Inputs read(double timeS, Instant clock, Plant plant) {
      return plant
          .devices()
          .read(transfer.next().station(), Math.round(timeS * 1e3) / 1e3, clock)
          .with(orderQueue.take());
    }

    @Override
    public void scan(Inputs inputs, Plant plant) {
      State state = transfer.active().controller().step(inputs);
      plant.devices().write(state);
      states.add(state);
      listeners.forEach(listener -> listener.accept(state));
      editor.accept(state);
      transfer.scanned(state);
      orderQueue.accept(state);
    }
  }

  /** Everything is read from the disk anew, but for the counters. */
  public void restart() {
    Configuration configuration = StationReader.configuration(file, Sources.disk());
    transfer =
        new BumplessTransfer(
            configuration,
            new Controller(
                configuration.station(),
                simulated,
                transfer == null ? RetainedState.NONE : transfer.active().controller().retained()));
    Optional.ofNullable(changed).ifPresent(History::close);
    changed = History.toRead(folder.resolve("changed"));
    changes = new ChangeLog(folder.resolve("changed"), changed, entry -> {});
    editor =
        new SettingsEditor(
            transfer, changes, new LastGood(new StateFolder(folder), file), () -> EPOCH);
    editor.catchUp();
  }

  public Station station() {
    return transfer.configuration().station();
  }

  public State state() {
    return states.get(states.size() - 1);
  }

  /** The true controlled value, in bar or m. */
  public double value() {
    return rig.value();
  }

  public State scan() {
    rig.scan();
    return state();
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

  public SettingsEditor.Outcome set(String... keysAndValues) throws IOException {
    return editor.set(values(keysAndValues), "tester", Change.How.SET);
  }

  public Object get(String key) {
    return transfer.configuration().under(transfer.configuration().path(key)).get(0).value();
  }
}
