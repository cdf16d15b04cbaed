package org.pumpctl.lab.faults;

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
import org.pumpctl.lab.faults.BuggyBox.Bug;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.lab.stations.Draws;
import org.pumpctl.lab.stations.PanelFitter;
import org.pumpctl.lab.stations.SiteFitter;
import org.pumpctl.lab.stations.VariedExamples;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.text.Text;
import org.pumpctl.sim.plant.Conditions;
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

  final Configuration configuration;
  private final Station station;
  private final Conditions conditions;
  private final List<Episode> episodes;
  private final FaultInjector injector;
  private final Rig rig;
  private final Box box;
  private final Checker checker;
  private final SiteChecker site;
  private final Set<String> alarms = new TreeSet<>();
  private final EventJournal journal = new EventJournal();
  private Consumer<State> watcher = state -> {};
  private boolean visited;
  private double restedS;

  Story(long seed, Bug bug) {
    SplittableRandom random = new SplittableRandom(seed);
    Configuration file = VariedExamples.sound(new Draws(random));
    // The panel is drawn apart, so that a seed's station and faults are the same with it and
    // without.
    SplittableRandom ofPanel = new SplittableRandom(seed).split();
    SplittableRandom ofSite = new SplittableRandom(~seed).split();
    file = SiteFitter.fits(seed) ? SiteFitter.base(file, new Draws(ofSite)) : file;
    file =
        PanelFitter.fits(seed)
            ? PanelFitter.fit(file, new Draws(ofPanel), TROUBLE_FROM_S + HOUR_S, TROUBLE_TO_S)
            : file;
    configuration = SiteFitter.fits(seed) ? SiteFitter.fit(file, new Draws(ofSite)) : file;
    station = configuration.station();
    episodes = Episode.draw(random, TROUBLE_FROM_S, TROUBLE_TO_S);
    episodes.addAll(
        Episode.drawFlickers(new SplittableRandom(~seed), TROUBLE_FROM_S, TROUBLE_TO_S));
    if (PanelFitter.fits(seed)) {
      episodes.addAll(Episode.drawAtThePanel(ofPanel, TROUBLE_FROM_S, TROUBLE_TO_S));
    }
    if (SiteFitter.fits(seed)) {
      episodes.addAll(Episode.drawAtTheSite(ofSite, TROUBLE_FROM_S, TROUBLE_TO_S));
    }
    injector = new FaultInjector(station, episodes, random.split());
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
    box = new BuggyBox(station, bug).saving();
    rig =
        new Rig(station, conditions, new Quirks(cuts), demand(random), box)
            .withClock(injector::clock)
            .garbling(injector::garble);
    checker = new Checker(station);
    site = new SiteChecker(station);
  }

  /** It moves in a minute from one level to the next, and stays within what the pumps can give. */
  private DoubleUnaryOperator demand(SplittableRandom random) {
    DutyRules duty = station.panel().duty();
    List<Pump> mains =
        SeriesChain.asOne(station).pumps().stream()
            .filter(pump -> !duty.isJockey(pump) && !duty.onBattery(pump))
            .toList();
    double capacityM3s =
        new Circuit(station).nominalFlowM3s(mains)
            * ((double) duty.mostAtOnce(station.pumps())
                / (station.pipework().series() ? station.pumps().size() : mains.size()));
    double periodS = random.nextDouble(300, 5400);
    double[] shares = random.doubles(400).map(x -> 0.02 + 0.55 * x * x).toArray();
    return timeS -> {
      int i = (int) (timeS / periodS);
      double share =
          shares[i]
              + (i == 0 ? -shares[0] : shares[i - 1] - shares[i])
                  * Math.max(0, 1 - timeS % periodS / 60);
      return capacityM3s * (injector.has(Episode.Kind.OVERLOAD) ? 2.5 : share);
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
    while (rig.timeS() < END_S) {
      double timeS = rig.timeS();
      rig.advance();
      injector.advance(timeS, rig.plant, how -> end(how, timeS)).forEach(rig::order);
      Inputs inputs = rig.scan();
      if (inputs != null) {
        State state = seenFromOutside(box.state(), inputs);
        watcher.accept(state);
        state.alarms().forEach(alarm -> alarms.add(alarm.code().word()));
        if (log != null) {
          journal
              .changes(state)
              .forEach(
                  entry ->
                      log.accept(
                          timeS
                              + " s, at "
                              + Text.number(rig.plant.value(), 3)
                              + ": "
                              + entry.text()));
        }
        checker.scan(timeS, state);
        site.scan(
            timeS,
            state,
            rig.plant,
            station
                .sensor("flowing")
                .map(station::sourceOf)
                .filter(injector::falsifies)
                .isPresent());
        judge(timeS, state);
      }
    }
    return alarms;
  }

  private void end(Episode how, double timeS) {
    double untilS = timeS + Math.min(600, how.toS() - how.fromS());
    switch (how.kind()) {
      case RESTART -> box.stop(timeS, untilS);
      case POWER_CUT -> box.cutPower(untilS);
      default -> box.kill(untilS);
    }
    rig.plant.devices().stopAll();
    checker.down(timeS, box.throttled());
    site.down();
  }

  /** The state with the inputs as they reached the box, whatever a planted bug made of them. */
  private State seenFromOutside(State state, Inputs inputs) {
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

  /** The technician does nothing unless an alarm says that it waits for a reset. */
  private void judge(double timeS, State state) {
    restedS = state.pumps().stream().anyMatch(State.PumpState::run) ? restedS : timeS;
    if (timeS >= VISIT_S && !visited) {
      visited = true;
      if (state.alarms().stream().anyMatch(Alarm::latched)) {
        rig.order(new Order.Reset(null));
      }
    }
    if ((timeS < TROUBLE_FROM_S || timeS >= RECOVERED_S)
        && state.alarms().stream().anyMatch(alarm -> !borneOut(alarm, timeS))) {
      throw new AssertionError(
          "a healthy station has an alarm, at " + timeS + " s: " + state.alarms());
    }
    Control.Band band =
        Objects.requireNonNullElse(station.control().band(), new Control.Band(1.4, 0.5));
    double position = (rig.plant.value() - band.start()) / (band.stop() - band.start());
    if (timeS >= RECOVERED_S && Math.abs(position - 0.5) > 1.5) {
      throw new AssertionError(
          "the station has not recovered, at "
              + timeS
              + " s: "
              + rig.plant.value()
              + "; "
              + state.reason());
    }
  }

  /** A demand that matches a pump makes a long run with no fault. */
  private boolean borneOut(Alarm alarm, double timeS) {
    return alarm.code() == AlarmCode.START_LIMIT
        ? checker.ranOutOfStarts()
        : alarm.code() == AlarmCode.LONG_RUN && timeS - restedS > 6000;
  }
}
