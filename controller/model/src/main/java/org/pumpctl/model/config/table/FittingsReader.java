package org.pumpctl.model.config.table;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.BalanceDisc;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.SkipBands;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;

/** Reads a pump's unloading valve and its balance disc. */
record FittingsReader(
    WiringReader wiring, SensorReader sensors, ResourceClaims claims, Pipework pipework) {
  /**
   * The chamber's shares of the pressure at which the gap is, unless stated, a warning and a trip.
   */
  private static final double WARNING_SHARE = 0.8;

  private static final double TRIP_SHARE = 0.9;

  /**
   * The defaults are read too, and are not {@code wired}: they need not be whole, and claim
   * nothing.
   */
  PumpOptions read(Section pump, SkipBands skipBands, boolean submersible, boolean wired) {
    double maxIdleS = pump.quantity("max_idle", Dimension.TIME, "5 s", "24 h", 600);
    double powerShare = pump.quantity("idle_power", Dimension.FRACTION, "1 %", "150 %", 0.5);
    if (!wired) {
      pump.ignore("unloader", "balance_disc");
      return new PumpOptions(skipBands, maxIdleS, null, null, submersible);
    }
    Section valve = pump.table("unloader");
    if (valve.exists() && pipework.series()) {
      pump.error(
          "unloader", "cannot serve pumps in series, as those behind it would run dry; remove it");
    }
    Section disc = pump.table("balance_disc");
    return new PumpOptions(
        skipBands,
        maxIdleS,
        valve.exists() ? new PumpOptions.Unloader(wiring.relay(valve), powerShare) : null,
        disc.exists() ? disc(disc) : null,
        submersible);
  }

  private PumpOptions.@Nullable Disc disc(Section table) {
    BalanceDisc geometry =
        new BalanceDisc(
            length(table, "r1", "100 mm"),
            length(table, "r2", "180 mm"),
            length(table, "r3", "260 mm"),
            length(table, "length", "100 mm"),
            length(table, "clearance", "0.25 mm"),
            table.number("ring_friction", 0.001, 1, 0.04),
            table.number("face_friction", 0.001, 1, 0.06),
            pipework.fluid());
    if (geometry.bushM() > geometry.innerM() || geometry.innerM() >= geometry.outerM()) {
      table.error("r2", "must be at least r1, and less than r3");
    }
    double warnM = gap(table, "warn_gap", geometry.gapM(WARNING_SHARE));
    double tripM = gap(table, "trip_gap", Math.min(0.8 * warnM, geometry.gapM(TRIP_SHARE)));
    if (tripM >= warnM) {
      table.error(
          "trip_gap", "must be less than warn_gap (" + Text.number(1e3 * warnM, 3) + " mm)");
    }
    SensorSpec chamber =
        sensors.named(
            table.need("chamber_sensor", "the name of the chamber's pressure sensor"),
            "chamber_sensor",
            Measure.PRESSURE);
    SensorSpec supply = sensors.named(table, "supply_sensor", Measure.PRESSURE);
    if (chamber == null) {
      return null;
    }
    if (chamber.equals(supply) || chamber.equals(pipework.suctionSensor())) {
      table.error(
          "chamber_sensor",
          "also measures the pump's inlet or outlet; the chamber needs a sensor of its own");
    }
    claims.claim(table, "chamber_sensor", "sensor " + chamber.name());
    sensors.reserve(chamber);
    return new PumpOptions.Disc(geometry, chamber, supply, warnM, tripM);
  }

  private static double length(Section table, String key, String example) {
    return table
        .need(key, "a length, as in \"" + example + '"')
        .quantity(key, Dimension.LENGTH, "0.01 mm", "5 m", Double.NaN);
  }

  private static double gap(Section table, String key, double absentM) {
    if (Double.isFinite(absentM)) {
      table.usually(key, Text.number(1e3 * absentM, 3) + " mm");
    }
    return table.quantity(key, Dimension.LENGTH, "0.001 mm", "10 mm", absentM);
  }
}
