package org.pumpctl.lab.field;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Ledger;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.quirk.Quirk;

/** One controller at work on one installation, and the account of what the water did. */
final class Run {
  /** The taps are short when they miss this share of what they ask for. */
  private static final double SHORTFALL = 0.05;

  private final Installation installation;
  private final Station station;
  private final Contestant contestant;
  private final Plant plant;
  private final Witness witness;
  private final List<Quirk.PowerCut> cuts;
  private final boolean[] on;
  private final int[] starts;
  private final Map<String, Integer> alarms = new TreeMap<>();
  private final List<Contestant.Alert> raised = new ArrayList<>();
  private List<Contestant.Alert> standing = List.of();
  private UnaryOperator<Inputs> garble = UnaryOperator.identity();
  private Consumer<String> journal;
  private Ledger ledger;
  private long scans;
  private double spillS;
  private double dryS;
  private double airS;

  Run(Installation installation, Contestant contestant) {
    this.installation = installation;
    this.contestant = contestant;
    station = installation.station();
    plant = installation.build();
    witness = new Witness(installation);
    cuts = installation.cuts();
    on = new boolean[station.pumps().size()];
    starts = new int[on.length];
    ledger = plant.ledger();
  }

  /** Tells each start, stop and alarm from now on; null for silence. */
  Run telling(Consumer<String> lines) {
    journal = lines;
    return this;
  }

  /** Changes what the controller reads from now on. */
  Run garbling(UnaryOperator<Inputs> change) {
    garble = change;
    return this;
  }

  Outcome finish() {
    return until(installation.durationS()).outcome();
  }

  Run until(double endS) {
    while (timeS() < endS) {
      scan();
    }
    return this;
  }

  void scan() {
    double timeS = timeS();
    plant.advanceTo(timeS);
    account(timeS);
    double clockS = contestant.clockS(timeS, plant);
    Inputs inputs = null;
    if (!Double.isNaN(clockS)) {
      Instant start = installation.start();
      Instant wall = start == null ? null : start.plusMillis(Math.round(timeS * 1e3));
      inputs = garble.apply(plant.devices().read(clockS, wall));
      contestant.scan(inputs, plant);
    }
    witness.watch(timeS, plant, inputs);
    notePumps(timeS);
    noteAlarms(timeS);
    scans++;
  }

  private void account(double timeS) {
    Ledger before = ledger;
    ledger = plant.ledger();
    airS += plant.intakeDry() && running() > 0 ? station.scanS() : 0;
    for (Quirk.PowerCut cut : cuts) {
      if (timeS > cut.fromS() && timeS <= cut.toS() + (cut.battery() ? 0 : Pumpctl.BOOT_S)) {
        return;
      }
    }
    double shortM3 = SHORTFALL * (ledger.demandM3() - before.demandM3());
    dryS += ledger.unmetM3() - before.unmetM3() > shortM3 + 1e-9 ? station.scanS() : 0;
    spillS += ledger.spilledM3() > before.spilledM3() ? station.scanS() : 0;
  }

  private void notePumps(double timeS) {
    for (Pump pump : station.pumps()) {
      boolean energised = plant.energised(pump);
      if (energised != on[pump.index()]) {
        on[pump.index()] = energised;
        if (energised) {
          starts[pump.index()]++;
          witness.started(pump, timeS);
        }
        if (journal != null) {
          String reason = plant.mainsOn() ? contestant.reason() : "The mains is off.";
          tell(pump.name() + (energised ? " starts. " : " stops. ") + reason);
        }
      }
    }
  }

  private void noteAlarms(double timeS) {
    List<Contestant.Alert> now = contestant.alerts();
    if (now.equals(standing)) {
      return;
    }
    for (Contestant.Alert alert : now) {
      if (!standing.contains(alert)) {
        alarms.merge(alert.code(), 1, Integer::sum);
        raised.add(alert);
        witness.raised(alert, timeS);
        tell("Alarm " + alert);
      }
    }
    standing.stream().filter(old -> !now.contains(old)).forEach(old -> tell("Cleared " + old));
    standing = now;
  }

  private void tell(String text) {
    if (journal != null) {
      String unit = plant.measure() == Measure.PRESSURE ? "bar" : "m";
      journal.accept(
          String.format(Locale.ROOT, "%9.1f s, %6.3f %s: %s", timeS(), value(), unit, text));
    }
  }

  double timeS() {
    return (double) scans * station.scanS();
  }

  /** The true controlled value, in bar or m. */
  double value() {
    return plant.measure().dimension().toUsual(plant.value());
  }

  Plant plant() {
    return plant;
  }

  int running() {
    int running = 0;
    for (boolean energised : on) {
      running += energised ? 1 : 0;
    }
    return running;
  }

  int starts(int pumpIndex) {
    return starts[pumpIndex];
  }

  /** Every alarm so far, once for each time that it was raised. */
  List<Contestant.Alert> raised() {
    return List.copyOf(raised);
  }

  Outcome outcome() {
    return new Outcome(
        spillS,
        dryS,
        airS,
        ledger.spilledM3(),
        Math.max(0, ledger.unmetM3()),
        Arrays.stream(starts).sum(),
        new TreeMap<>(alarms),
        witness.offences());
  }
}
