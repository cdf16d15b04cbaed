package org.pumpctl.field;

import java.util.function.DoubleUnaryOperator;
import org.pumpctl.Examples;
import org.pumpctl.simulator.Conditions;
import org.pumpctl.simulator.Quirk;
import org.pumpctl.simulator.Quirks;
import org.pumpctl.station.Edition;
import org.pumpctl.station.Sources;
import org.pumpctl.station.StationReader;

/** Installations that tests describe in full. */
final class Sites {
  static final double HOUR_S = 3600;

  private Sites() {}

  static Edition example(String name, String... edits) {
    return StationReader.edition(Examples.file(name, edits), Sources.disk());
  }

  static Installation of(
      Edition file, DoubleUnaryOperator demandM3s, double durationS, Quirk... quirks) {
    return new Installation(file, Conditions.USUAL, Quirks.of(quirks), demandM3s, durationS, null);
  }

  static Installation of(
      StationText file, DoubleUnaryOperator demandM3s, double durationS, Quirk... quirks) {
    return of(Installation.read(file.toString()), demandM3s, durationS, quirks);
  }

  /** The example sump with 4 l/s of inflow, whose pumps draw air at 0.2 m. */
  static Installation wetWell(Edition file, double durationS, Quirk... quirks) {
    Quirks all = Quirks.of(quirks).and(new Quirk.Intake(0.2));
    return new Installation(file, Conditions.USUAL, all, timeS -> 0.004, durationS, null);
  }

  static Run pumpctl(Installation installation) {
    return new Run(installation, new Pumpctl(installation.station()));
  }
}
