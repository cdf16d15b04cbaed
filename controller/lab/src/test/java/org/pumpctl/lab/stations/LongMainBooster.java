package org.pumpctl.lab.stations;

import java.util.function.DoubleUnaryOperator;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.quirk.Quirk;
import org.pumpctl.sim.quirk.Quirks;

/**
 * A random booster with a small vessel that feeds an elastic main of 1 to 2 km. Its file has only
 * the pumps' nameplates, which are off by up to a sixth.
 *
 * @param lateS the age of the pressure reading and of the drives' feedback
 */
public record LongMainBooster(
    Station station,
    Conditions conditions,
    Quirks quirks,
    DoubleUnaryOperator demandM3s,
    double lateS,
    double shutOffSpeed) {
  public static final double DURATION_S = 1200;
  private static final double SCAN_S = 0.1;

  public static LongMainBooster draw(long seed) {
    Draws random = new Draws(seed);
    int pumps = (int) random.oneOf(1, 2, 2, 3, 3);
    double flowM3s = random.between(0.002, 0.015);
    double suctionBar = random.between(0.5, 2.5);
    double liftBar = random.between(2, 4.5);
    double setpointBar = Draws.rounded(suctionBar + liftBar);
    double liftM = liftBar * Draft.M_PER_BAR;
    double headM = liftM * random.between(1, 1.2);
    double shutOffM = headM * random.between(1.15, 1.5);
    double volumeM3 = flowM3s * random.between(8, 50);
    double peakM3s = pumps * flowM3s * random.between(0.6, 0.9);
    double lateS = random.oneOf(0.1, 0.2, 0.3);
    StationText file =
        new StationText("booster", SCAN_S)
            .band("speed", "pressure", setpointBar - 0.3, setpointBar + 0.4, "bar")
            .quantity("control.setpoint", setpointBar, "bar")
            .transmitter("pressure", 10, "bar")
            .vessel(volumeM3 / random.between(0.75, 1.1), 0.75 * setpointBar)
            .quantity("system.suction_pressure", suctionBar, "bar")
            .nameplate(flowM3s / random.between(0.85, 1.15), 9810 * flowM3s * headM / 0.65)
            .quantity("pump_defaults.ramp", random.oneOf(2, 3, 4, 5), "s")
            .drives(pumps);
    if (random.chance(0.7)) {
      file.quantity("pump_defaults.rated_head", headM * random.between(0.95, 1.1), "m");
    }
    Station station = file.read().station();
    double boreM = Math.sqrt(4 * peakM3s / Math.PI / random.between(0.5, 1.1));
    Quirk pump = new Quirk.TruePump(flowM3s, headM, shutOffM);
    Quirk main =
        new Quirk.ElasticMain(random.between(1000, 2000), boreM, random.oneOf(350, 450, 1000));
    Quirk taps = new Quirk.Sprinklers(0.8 * setpointBar * Draft.M_PER_BAR);
    return new LongMainBooster(
        station,
        new Conditions(
            random.seed(), 0, random.between(0.75, 1.1), 0.001, 0, 0.05, random.chance(0.5)),
        random.chance(0.5) ? Quirks.of(pump, main) : Quirks.of(pump, main, taps),
        busy(random, peakM3s),
        lateS,
        Math.sqrt(liftM / shutOffM));
  }

  /** Steps and ramps between a third of the peak and all of it, so that the pumps never sleep. */
  private static DoubleUnaryOperator busy(Draws random, double peakM3s) {
    double periodS = random.between(60, 150);
    DoubleUnaryOperator levels =
        Demands.levels(
            random, 2 * DURATION_S, periodS, random.oneOf(2, 10, 40), 2 * peakM3s / 3, 0);
    return timeS -> Math.min(1, timeS / 40) * peakM3s / 3 + levels.applyAsDouble(timeS);
  }
}
