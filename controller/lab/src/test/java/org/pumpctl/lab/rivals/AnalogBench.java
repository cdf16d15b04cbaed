package org.pumpctl.lab.rivals;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.sim.plant.Conditions;

/**
 * Compares drives with no feedback against Modbus drives, on the booster's steps. See
 * scripts/bench.
 */
public final class AnalogBench {
  private static final double TARGET = 1.3;

  private AnalogBench() {}

  static double errorBarS(String curve, int litres, Conditions conditions, boolean analog) {
    List<String> edits =
        new ArrayList<>(List.of("wilo-veroline-50-150", curve, "750 l", litres + " l"));
    edits.addAll(analog ? Examples.ANALOG_DRIVES : List.of());
    BoosterRace race =
        new BoosterRace(
            edits,
            conditions,
            RivalsBench::stepDemand,
            RivalsBench.STEPS.length * RivalsBench.STEP_S);
    return race.run(new Box(race.station)).errorBarS();
  }

  public static void main(String[] args) {
    System.out.println(
        "Steps: error in bar·s with analog drives, Modbus drives, and Modbus drives that give no power");
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (String curve : RivalsBench.CURVES) {
      for (int litres : List.of(300, 750, 2000)) {
        for (double wear : List.of(0.0, 0.05)) {
          Conditions usual = Conditions.USUAL.with(1, wear);
          Conditions unmetered =
              new Conditions(
                  usual.seed(),
                  wear,
                  usual.storageScale(),
                  usual.noise(),
                  usual.delayS(),
                  usual.inertiaS(),
                  false);
          double analog = errorBarS(curve, litres, usual, true);
          double modbus = errorBarS(curve, litres, usual, false);
          ratios.accept(analog / modbus);
          System.out.printf(
              Locale.ROOT,
              "%-22s %4d l, %.0f %% wear %7.1f %7.1f %7.1f  %.2f%n",
              curve,
              litres,
              100 * wear,
              analog,
              modbus,
              errorBarS(curve, litres, unmetered, false),
              analog / modbus);
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "mean %.2f, worst %.2f (target %.1f)%n",
        ratios.getAverage(),
        ratios.getMax(),
        TARGET);
    System.exit(ratios.getMax() <= TARGET ? 0 : 1);
  }
}
