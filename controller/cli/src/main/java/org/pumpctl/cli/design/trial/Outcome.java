package org.pumpctl.cli.design.trial;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.DerivedUnits;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Ledger;

/** A simulated run in sentences, with the worst news first. */
public record Outcome(Station station, Summary summary, RunClock clock, LossWatch losses) {
  /** Whether no water was unmet or spilt. */
  public boolean waterKept() {
    return LossWatch.lostM3(summary.ledger()) < LossWatch.LEAST_M3;
  }

  public boolean sound() {
    return waterKept() && summary.alarms().isEmpty();
  }

  public String title() {
    return station.id() + ": " + Text.duration(summary.durationS()) + " simulated";
  }

  public String headline() {
    Ledger ledger = summary.ledger();
    if (waterKept()) {
      int alarms = summary.alarms().size();
      return (station.control().sign() > 0 ? "The water stayed on" : "Nothing overflowed")
          + (alarms == 0
              ? ", with no alarm."
              : ", but pumpctl raised " + Text.count(alarms, "alarm") + ".");
    }
    DerivedUnits units = new DerivedUnits(station.units());
    List<String> sentences = new ArrayList<>();
    if (ledger.unmetM3() >= LossWatch.LEAST_M3 / 2) {
      double percent = 100 * ledger.unmetM3() / ledger.demandM3();
      sentences.add(
          "NO WATER: "
              + units.volume(ledger.unmetM3())
              + " of the demand went unmet ("
              + (percent < 1 ? "under 1" : Text.number(percent, 0))
              + " %).");
    }
    if (ledger.spilledM3() >= LossWatch.LEAST_M3 / 2) {
      sentences.add("OVERFLOW: " + units.volume(ledger.spilledM3()) + " spilled.");
    }
    if (!Double.isNaN(losses.firstS())) {
      sentences.add("It first happened on " + clock.at(losses.firstS()) + ".");
    }
    return String.join(" ", sentences);
  }

  /** Why it went wrong and what to change; empty for a sound run. */
  public List<String> advice() {
    return sound() ? List.of() : new Diagnosis(station, summary, losses).advice();
  }

  public List<String> alarms() {
    return summary.alarms().stream()
        .map(
            raised ->
                "Alarm "
                    + raised.alarm()
                    + " ("
                    + Text.count(raised.times(), "time")
                    + ", first on "
                    + clock.at(raised.firstS())
                    + ")")
        .toList();
  }
}
