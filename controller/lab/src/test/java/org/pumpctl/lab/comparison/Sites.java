package org.pumpctl.lab.comparison;

import java.util.function.DoubleUnaryOperator;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.StationText;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/** Installations that tests describe in full. */
final class Sites {
  static final double HOUR_S = 3600;

  private Sites() {}

  static Configuration example(String name, String... edits) {
    return StationReader.configuration(Examples.file(name, edits), Sources.disk());
  }

  static Installation of(
      Configuration file, DoubleUnaryOperator demandM3s, double durationS, Quirk... quirks) {
    return new Installation(file, Conditions.USUAL, Quirks.of(quirks), demandM3s, durationS, null);
  }

  static Installation of(
      StationText file, DoubleUnaryOperator demandM3s, double durationS, Quirk... quirks) {
    return of(file.read(), demandM3s, durationS, quirks);
  }

  /** The example sump with 4 l/s of inflow, whose pumps draw air at 0.2 m. */
  static Installation wetWell(Configuration file, double durationS, Quirk... quirks) {
    Quirks all = Quirks.of(quirks).and(new Quirk.Intake(0.2));
    return new Installation(file, Conditions.USUAL, all, timeS -> 0.004, durationS, null);
  }

  static Run pumpctl(Installation installation) {
    return new Run(installation, Match.pumpctl(installation));
  }
}
