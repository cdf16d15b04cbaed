package org.pumpctl.model.config.table;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.BalanceDisc;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PumpOptionKeys;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.SkipBands;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;

/** Reads a pump's unloading valve and its balance disc. */
record PumpOptionsReader(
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
    double maxIdleS = pump.get(PumpOptionKeys.MAX_IDLE);
    double powerShare = pump.get(PumpOptionKeys.IDLE_POWER);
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
            table.get(PumpOptionKeys.R1),
            table.get(PumpOptionKeys.R2),
            table.get(PumpOptionKeys.R3),
            table.get(PumpOptionKeys.LENGTH),
            table.get(PumpOptionKeys.CLEARANCE),
            table.get(PumpOptionKeys.RING_FRICTION),
            table.get(PumpOptionKeys.FACE_FRICTION),
            pipework.fluid());
    if (geometry.bushM() > geometry.innerM() || geometry.innerM() >= geometry.outerM()) {
      table.error(PumpOptionKeys.R2, "must be at least r1, and less than r3");
    }
    double warnM = gap(table, PumpOptionKeys.WARN_GAP, geometry.gapM(WARNING_SHARE));
    double tripM =
        gap(table, PumpOptionKeys.TRIP_GAP, Math.min(0.8 * warnM, geometry.gapM(TRIP_SHARE)));
    if (tripM >= warnM) {
      table.error(
          PumpOptionKeys.TRIP_GAP,
          "must be less than warn_gap (" + Text.number(1e3 * warnM, 3) + " mm)");
    }
    SensorSpec chamber = sensors.named(table, PumpOptionKeys.CHAMBER_SENSOR);
    SensorSpec supply = sensors.named(table, PumpOptionKeys.SUPPLY_SENSOR);
    if (chamber == null) {
      return null;
    }
    if (chamber.equals(supply) || chamber.equals(pipework.suctionSensor())) {
      table.error(
          PumpOptionKeys.CHAMBER_SENSOR,
          "also measures the pump's inlet or outlet; the chamber needs a sensor of its own");
    }
    claims.claim(table, PumpOptionKeys.CHAMBER_SENSOR, "sensor " + chamber.name());
    sensors.reserve(chamber);
    return new PumpOptions.Disc(geometry, chamber, supply, warnM, tripM);
  }

  private static double gap(Section table, Key.Quantity key, double absentM) {
    if (Double.isFinite(absentM)) {
      table.value(key).usually(Text.number(1e3 * absentM, 3) + " mm");
    }
    return table.get(key, absentM);
  }
}
