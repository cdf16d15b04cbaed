package org.pumpctl.model.key;

import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** The keys of a pump's unloading valve and its balance disc. */
public final class PumpOptionKeys {
  static final Keys KEYS = new Keys("pumps.NAME.");

  static {
    KEYS.key(
            "The pin of the relay of an unloading valve, which lets it [idle](special/idling.md). The valve unloads while the relay is closed.")
        .port("unloader", PortKeys.GPIO);
    PortKeys.relay(KEYS, "unloader");
  }

  public static final Key.Quantity MAX_IDLE =
      KEYS.key("The longest that it may turn without pumping.")
          .quantity("max_idle", Dimension.TIME, "5 s", "24 h", "10 min");
  public static final Key.Quantity IDLE_POWER =
      KEYS.key("Its power when unloaded, over that at its rated flow.")
          .quantity("idle_power", Dimension.FRACTION, "1 %", "150 %", "50 %");
  public static final Key.Sensor CHAMBER_SENSOR =
      KEYS.key("The pressure sensor on the disc's chamber.")
          .needed("the name of the chamber's pressure sensor")
          .usually("needed for a [disc](special/balance-discs.md)")
          .sensor("balance_disc.chamber_sensor", Measure.PRESSURE);
  public static final Key.Sensor SUPPLY_SENSOR =
      KEYS.key("A pressure sensor at the pump's outlet.")
          .usually("from the curve and the station's head")
          .sensor("balance_disc.supply_sensor", Measure.PRESSURE);
  public static final Key.Quantity R1 =
      KEYS.key("The radius of the ring gap that feeds the chamber.")
          .needed("a length, as in \"100 mm\"")
          .quantity("balance_disc.r1", Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Quantity LENGTH =
      KEYS.key("That gap's length.")
          .needed("a length, as in \"100 mm\"")
          .quantity("balance_disc.length", Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Quantity CLEARANCE =
      KEYS.key("Its radial width.")
          .needed("a length, as in \"0.25 mm\"")
          .quantity("balance_disc.clearance", Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Quantity R2 =
      KEYS.key("The inner radius of the disc's face.")
          .needed("a length, as in \"180 mm\"")
          .quantity("balance_disc.r2", Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Quantity R3 =
      KEYS.key("Its outer radius.")
          .needed("a length, as in \"260 mm\"")
          .quantity("balance_disc.r3", Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Real RING_FRICTION =
      KEYS.key("The friction factor of the ring gap.")
          .real("balance_disc.ring_friction", 0.001, 1, 0.04);
  public static final Key.Real FACE_FRICTION =
      KEYS.key("That of the face gap.").real("balance_disc.face_friction", 0.001, 1, 0.06);
  public static final Key.Quantity WARN_GAP =
      KEYS.key("A narrower one raises `thrust`.")
          .usually("the gap with 80 % of the pressure in the chamber")
          .quantity("balance_disc.warn_gap", Dimension.LENGTH, "0.001 mm", "10 mm");
  public static final Key.Quantity TRIP_GAP =
      KEYS.key("A narrower one stops the pump, and latches.")
          .usually("the gap with 90 %, and under `warn_gap`")
          .quantity("balance_disc.trip_gap", Dimension.LENGTH, "0.001 mm", "10 mm");

  private PumpOptionKeys() {}
}
