package org.pumpctl.lab.rivals;

import java.nio.file.Path;
import org.pumpctl.lab.SyntheticDemand;
import org.pumpctl.model.data.demand.Demand;
import org.pumpctl.model.data.demand.DemandReader;

/**
 * The years of demand that the benchmarks run on. They are measured ones from the folder that
 * {@code PUMPCTL_SERIES} names, or else synthetic.
 */
final class BenchmarkDemand {
  private static final String FOLDER = System.getenv().getOrDefault("PUMPCTL_SERIES", "");

  private BenchmarkDemand() {}

  static Demand village() {
    return FOLDER.isEmpty() ? SyntheticDemand.VILLAGE.year() : measured("village-2022.csv");
  }

  static Demand town() {
    return FOLDER.isEmpty() ? SyntheticDemand.TOWN.year() : measured("town-2022.csv");
  }

  static String origin() {
    return FOLDER.isEmpty()
        ? "synthetic; give --series for the published figures"
        : "from " + FOLDER;
  }

  private static Demand measured(String name) {
    return DemandReader.read(Path.of(FOLDER, name)).value();
  }
}
