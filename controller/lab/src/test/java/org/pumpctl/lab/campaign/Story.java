package org.pumpctl.lab.campaign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.box.history.EventJournal;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.PanelFitter;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/**
 * A day in the life of one station, all drawn from one seed: three healthy hours, thirteen of
 * trouble, a technician's visit, and time to recover.
 */
final class Story {
  static final double HOUR_S = 3600;

  private static final double TROUBLE_FROM_S = 3 * HOUR_S;
  private static final double TROUBLE_TO_S = 16 * HOUR_S;
  private static final double VISIT_S = 17 * HOUR_S;
  private static final double RECOVERED_S = 23 * HOUR_S;
  private static final double END_S = 24 * HOUR_S;

  /** A bug that is planted, to show that the checker finds it. */
  enum Bug {
    NONE,
    FORGETS_SAVED_STATE,
    IGNORES_DRY_RUN,
    FORGETS_A_DRY_SOURCE_ON_ONE_SAMPLE,
    NEVER_RESETS_DRIVES,
    IGNORES_THE_ENABLE_SWITCH
  }

  final Configuration configuration;
  private final Station station;
  private final Bug bug;
  private final Conditions conditions;
  private final List<Episode> episodes;
  private final Gremlin gremlin;
  private final Plant plant;
  private final Box box;
  private final Checker checker;
  private final List<Order> orders = new ArrayList<>();
  private final Set<String> alarms = new TreeSet<>();
  private final EventJournal journal = new EventJournal();
  private Consumer<State> watcher = state -> {};
  private boolean visited;
  private int dryInARow;

  Story(long seed, Bug bug) {
    this.bug = bug;
    SplittableRandom random = new SplittableRandom(seed);
    Configuration file = StationReader.configuration(Stations.draw(random), Sources.disk());
    // The panel is drawn apart, so that a seed's station and faults are the same with it and
    // without.
    SplittableRandom ofPanel = new SplittableRandom(seed).split();
    configuration =
        PanelFitter.fits(seed)
            ? PanelFitter.fit(file, ofPanel, TROUBLE_FROM_S + HOUR_S, TROUBLE_TO_S)
            : file;
    station = configuration.station();
    episodes = Episode.draw(random, TROUBLE_FROM_S, TROUBLE_TO_S);
    episodes.addAll(
        Episode.drawFlickers(new SplittableRandom(~seed), TROUBLE_FROM_S, TROUBLE_TO_S));
    if (PanelFitter.fits(seed)) {
      episodes.addAll(Episode.drawAtThePanel(ofPanel, TROUBLE_FROM_S, TROUBLE_TO_S));
    }
    gremlin = new Gremlin(station, episodes, random.split());
    conditions =
        new Conditions(
            seed,
            random.nextDouble(-0.05, 0.05),
            1,
            random.nextDouble(0.0003, 0.002),
            0.1,
            0.05,
            random.nextBoolean());
    List<Quirk> cuts =
        episodes.stream()
            .filter(episode -> episode.kind() == Episode.Kind.MAINS_LOST)
            .<Quirk>map(episode -> new Quirk.PowerCut(episode.fromS(), episode.toS(), true))
            .toList();
    plant = new Plant(station, conditions, new Quirks(cuts), demand(random));
    box = new Box(station, bug == Bug.FORGETS_SAVED_STATE);
    checker = new Checker(station);
  }

  /** It moves in a minute from one level to the next, and stays within what the pumps can give. */
  private DoubleUnaryOperator demand(SplittableRandom random) {
    double capacityM3s =
        new Circuit(station).capacityM3s()
            * ((double) station.panel().duty().mostAtOnce(station.pumps())
                / station.pumps().size());
    double periodS = random.nextDouble(300, 5400);
    double[] shares = random.doubles(400).map(x -> 0.02 + 0.55 * x * x).toArray();
    return timeS -> {
      int i = (int) (timeS / periodS);
      double share =
          shares[i]
              + (i == 0 ? -shares[0] : shares[i - 1] - shares[i])
                  * Math.max(0, 1 - timeS % periodS / 60);
      return capacityM3s * (gremlin.has(Episode.Kind.OVERLOAD) ? 2.5 : share);
    };
  }

  Story watchedBy(Consumer<State> states) {
    watcher = states;
    return this;
  }

  /** Throws if an invariant breaks. Gives the codes of the alarms that were raised. */
  Set<String> run(Consumer<String> log) {
    if (log != null) {
      log.accept(
          station.id()
              + " "
              + station.control()
              + "\n"
              + station.storage()
              + ", scan "
              + station.scanS()
              + " s, "
              + station.limits().faultResponses().onSensorFault()
              + "\n"
              + conditions
              + ", meter "
              + (station.pipework().flowSensor() != null)
              + "\n"
              + station.panel());
      episodes.stream()
          .sorted(Comparator.comparingDouble(Episode::fromS))
          .forEach(episode -> log.accept(episode.toString()));
    }
    for (long scan = 0; scan * station.scanS() < END_S; scan++) {
      double timeS = scan * station.scanS();
      plant.advanceTo(timeS);
      orders.addAll(gremlin.advance(timeS, plant, how -> end(how, timeS)));
      if (box.up(timeS)) {
        State state = scan(timeS);
        watcher.accept(state);
        state.alarms().forEach(alarm -> alarms.add(alarm.code().word()));
        if (log != null) {
          journal
              .changes(state)
              .forEach(
                  entry ->
                      log.accept(
                          timeS + " s, at " + Text.number(plant.value(), 3) + ": " + entry.text()));
        }
        checker.scan(timeS, state);
        judge(timeS, state);
      }
    }
    return alarms;
  }

  private void end(Episode how, double timeS) {
    box.end(how, timeS);
    plant.devices().stopAll();
    checker.down(timeS, box.throttled());
  }

  private State scan(double timeS) {
    Inputs inputs =
        gremlin
            .garble(plant.devices().read(box.ownTimeS(timeS), gremlin.clock(timeS)))
            .with(orders);
    orders.clear();
    State state = box.step(withTheBug(inputs), timeS);
    if (bug != Bug.NEVER_RESETS_DRIVES
        || state.pumps().stream().noneMatch(State.PumpState::reset)) {
      plant.devices().write(state);
    }
    return new State(
        station,
        false,
        inputs,
        state.activity(),
        state.explanation(),
        state.decision(),
        state.demandM3s(),
        state.flowM3s(),
        state.powerW(),
        state.estimates(),
        state.volumeM3(),
        state.energyJ(),
        state.pumps(),
        state.alarms(),
        null,
        state.panel(),
        state.energyCost());
  }

  private Inputs withTheBug(Inputs inputs) {
    SensorSpec dry = station.limits().dryRunSwitch();
    SensorSpec suction = station.pipework().suctionSensor();
    dryInARow = inputs.value(suction) < station.limits().minSuction() ? dryInARow + 1 : 0;
    if (bug == Bug.FORGETS_A_DRY_SOURCE_ON_ONE_SAMPLE
        && dryInARow > 0
        && dryInARow * station.scanS() < 2) {
      return inputs.with(suction, 2 * station.limits().minSuction());
    }
    SensorSpec enable = station.panel().interlocks().enable();
    if (bug == Bug.IGNORES_THE_ENABLE_SWITCH && enable != null) {
      return inputs.with(enable, 1);
    }
    return bug == Bug.IGNORES_DRY_RUN && dry != null ? inputs.with(dry, 0) : inputs;
  }

  /** The technician does nothing unless an alarm says that it waits for a reset. */
  private void judge(double timeS, State state) {
    if (timeS >= VISIT_S && !visited) {
      visited = true;
      if (state.alarms().stream().anyMatch(Alarm::latched)) {
        orders.add(new Order.Reset(null));
      }
    }
    if ((timeS < TROUBLE_FROM_S || timeS >= RECOVERED_S)
        && state.alarms().stream()
            .anyMatch(
                alarm -> alarm.code() != AlarmCode.START_LIMIT || !checker.ranOutOfStarts())) {
      throw new AssertionError(
          "a healthy station has an alarm, at " + timeS + " s: " + state.alarms());
    }
    Control.Band band =
        Objects.requireNonNullElse(station.control().band(), new Control.Band(1.4, 0.5));
    double position = (plant.value() - band.start()) / (band.stop() - band.start());
    if (timeS >= RECOVERED_S && Math.abs(position - 0.5) > 1.5) {
      throw new AssertionError(
          "the station has not recovered, at "
              + timeS
              + " s: "
              + plant.value()
              + "; "
              + state.reason());
    }
  }
}
