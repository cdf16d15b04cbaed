package org.pumpctl.lab.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.rig.PlantController;
import org.pumpctl.lab.rig.Rig;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.sim.plant.Ledger;
import org.pumpctl.sim.quirk.Quirk;

/** One controller at work on one installation, and the account of what the water did. */
final class Run extends Rig {
  /** The taps are short when they miss this share of what they ask for. */
  private static final double SHORTFALL = 0.05;

  private final Installation installation;
  private final OffenceChecker offences;
  private final List<Quirk.PowerCut> cuts;
  private final boolean[] on;
  private final int[] starts;
  private final Map<String, Integer> alarms = new TreeMap<>();
  private final List<OffenceChecker.Raised> raised = new ArrayList<>();
  private final Map<Harm, BitSet> harmedScans = new EnumMap<>(Harm.class);
  private List<PlantController.Alert> standing = List.of();
  private Consumer<String> journal;
  private Ledger ledger;

  Run(Installation installation, PlantController controller) {
    super(
        installation.station(),
        installation.conditions(),
        installation.quirks(),
        installation.demandM3s(),
        controller);
    this.installation = installation;
    start = installation.start();
    offences = new OffenceChecker(installation);
    cuts = installation.cuts();
    on = new boolean[station.pumps().size()];
    starts = new int[on.length];
    ledger = plant.ledger();
    for (Harm harm : Harm.values()) {
      harmedScans.put(harm, new BitSet());
    }
  }

  /** Tells each start, stop and alarm from now on; null for silence. */
  Run telling(Consumer<String> lines) {
    journal = lines;
    return this;
  }

  Outcome finish() {
    return until(installation.durationS()).outcome();
  }

  @Override
  public Run until(double endS) {
    super.until(endS);
    return this;
  }

  @Override
  public Inputs scan() {
    double timeS = timeS();
    Inputs inputs = super.scan();
    account(timeS);
    offences.watch(timeS, plant, inputs);
    notePumps(timeS);
    noteAlarms(timeS);
    return inputs;
  }

  private void account(double timeS) {
    Ledger before = ledger;
    ledger = plant.ledger();
    int scan = scanAt(timeS);
    harmedScans.get(Harm.DRY_INTAKE).set(scan, plant.intakeDry() && running() > 0);
    for (Quirk.PowerCut cut : cuts) {
      if (timeS > cut.fromS() && timeS <= cut.toS() + (cut.battery() ? 0 : Box.BOOT_S)) {
        return;
      }
    }
    double shortM3 = SHORTFALL * (ledger.demandM3() - before.demandM3());
    harmedScans.get(Harm.DRY_TAPS).set(scan, ledger.unmetM3() - before.unmetM3() > shortM3 + 1e-9);
    harmedScans.get(Harm.SPILL).set(scan, ledger.spilledM3() > before.spilledM3());
  }

  private int scanAt(double timeS) {
    return (int) Math.round(timeS / station.scanS());
  }

  /** For how long a harm has been done since a time. */
  double harmS(Harm harm, double sinceS) {
    return harmedScans.get(harm).stream().filter(scan -> scan >= scanAt(sinceS)).count()
        * station.scanS();
  }

  /** When the spell began that took {@link #harmS} past an allowance; infinite if none did. */
  double onsetS(Harm harm, double sinceS, double allowedS) {
    BitSet scans = harmedScans.get(harm);
    return scans.stream()
        .filter(scan -> scan >= scanAt(sinceS))
        .skip(scanAt(allowedS))
        .mapToDouble(scan -> (scans.previousClearBit(scan) + 1) * station.scanS())
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void notePumps(double timeS) {
    for (Pump pump : station.pumps()) {
      boolean energised = plant.energised(pump);
      if (energised != on[pump.index()]) {
        on[pump.index()] = energised;
        if (energised) {
          starts[pump.index()]++;
          offences.started(pump, timeS);
        }
        if (journal != null) {
          String reason = plant.mainsOn() ? controller.reason() : "The mains is off.";
          tell(timeS, pump.name() + (energised ? " starts. " : " stops. ") + reason);
        }
      }
    }
  }

  private void noteAlarms(double timeS) {
    List<PlantController.Alert> now = controller.alerts();
    if (now.equals(standing)) {
      return;
    }
    for (PlantController.Alert alert : now) {
      if (!standing.contains(alert)) {
        alarms.merge(alert.code(), 1, Integer::sum);
        raised.add(offences.raised(alert, timeS));
        tell(timeS, "Alarm " + alert);
      }
    }
    standing.stream()
        .filter(old -> !now.contains(old))
        .forEach(old -> tell(timeS, "Cleared " + old));
    standing = now;
  }

  private void tell(double timeS, String text) {
    if (journal != null) {
      String unit = plant.measure() == Measure.PRESSURE ? "bar" : "m";
      journal.accept(
          String.format(Locale.ROOT, "%9.1f s, %6.3f %s: %s", timeS, value(), unit, text));
    }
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
  List<PlantController.Alert> raised() {
    return raised.stream().map(OffenceChecker.Raised::alert).toList();
  }

  /** The same, with the time and the truth of each. */
  List<OffenceChecker.Raised> history() {
    return List.copyOf(raised);
  }

  /** The offences that no fault excuses. */
  List<String> breaches() {
    return offences.breaches();
  }

  /** What an exception that ended the run is called in a verdict. */
  String threw(Throwable e) {
    String where = e.getStackTrace().length == 0 ? "" : " in " + e.getStackTrace()[0];
    return "throws " + e + where + " at " + timeS() + " s";
  }

  Outcome outcome() {
    return new Outcome(
        harmS(Harm.SPILL, 0),
        harmS(Harm.DRY_TAPS, 0),
        harmS(Harm.DRY_INTAKE, 0),
        ledger.spilledM3(),
        Math.max(0, ledger.unmetM3()),
        Arrays.stream(starts).sum(),
        new TreeMap<>(alarms),
        raised.stream().filter(OffenceChecker.Raised::untrue).map(r -> r.alert().code()).toList(),
        offences.found());
  }
}
