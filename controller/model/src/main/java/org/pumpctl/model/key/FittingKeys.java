package org.pumpctl.model.key;

import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** The keys of a pump's unloading valve and its balance disc. */
public final class FittingKeys {
  static final Keys KEYS = new Keys();

  static {
    KEYS.port(
            "pumps.NAME.unloader",
            PortKeys.GPIO,
            "The pin of the relay of an unloading valve, which lets it [idle](special/idling.md). The valve unloads while the relay is closed.")
        .custom();
    PortKeys.relay(KEYS, "pumps.NAME.unloader");
  }

  public static final Key.Quantity MAX_IDLE =
      KEYS.key("pumps.NAME.max_idle", "The longest that it may turn without pumping.")
          .quantity(Dimension.TIME, "5 s", "24 h", "10 min");
  public static final Key.Quantity IDLE_POWER =
      KEYS.key("pumps.NAME.idle_power", "Its power when unloaded, over that at its rated flow.")
          .quantity(Dimension.FRACTION, "1 %", "150 %", "50 %");
  public static final Key.Sensor CHAMBER_SENSOR =
      KEYS.key(
              "pumps.NAME.balance_disc.chamber_sensor",
              "The pressure sensor on the disc's chamber.")
          .needed("the name of the chamber's pressure sensor")
          .usually("needed for a [disc](special/balance-discs.md)")
          .sensor(Measure.PRESSURE);
  public static final Key.Sensor SUPPLY_SENSOR =
      KEYS.key("pumps.NAME.balance_disc.supply_sensor", "A pressure sensor at the pump's outlet.")
          .usually("from the curve and the station's head")
          .sensor(Measure.PRESSURE);
  public static final Key.Quantity R1 =
      KEYS.key("pumps.NAME.balance_disc.r1", "The radius of the ring gap that feeds the chamber.")
          .needed("a length, as in \"100 mm\"")
          .quantity(Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Quantity LENGTH =
      KEYS.key("pumps.NAME.balance_disc.length", "That gap's length.")
          .needed("a length, as in \"100 mm\"")
          .quantity(Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Quantity CLEARANCE =
      KEYS.key("pumps.NAME.balance_disc.clearance", "Its radial width.")
          .needed("a length, as in \"0.25 mm\"")
          .quantity(Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Quantity R2 =
      KEYS.key("pumps.NAME.balance_disc.r2", "The inner radius of the disc's face.")
          .needed("a length, as in \"180 mm\"")
          .quantity(Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Quantity R3 =
      KEYS.key("pumps.NAME.balance_disc.r3", "Its outer radius.")
          .needed("a length, as in \"260 mm\"")
          .quantity(Dimension.LENGTH, "0.01 mm", "5 m");
  public static final Key.Real RING_FRICTION =
      KEYS.key("pumps.NAME.balance_disc.ring_friction", "The friction factor of the ring gap.")
          .real(0.001, 1, 0.04);
  public static final Key.Real FACE_FRICTION =
      KEYS.key("pumps.NAME.balance_disc.face_friction", "That of the face gap.")
          .real(0.001, 1, 0.06);
  public static final Key.Quantity WARN_GAP =
      KEYS.key("pumps.NAME.balance_disc.warn_gap", "A narrower one raises `thrust`.")
          .usually("the gap with 80 % of the pressure in the chamber")
          .quantity(Dimension.LENGTH, "0.001 mm", "10 mm");
  public static final Key.Quantity TRIP_GAP =
      KEYS.key("pumps.NAME.balance_disc.trip_gap", "A narrower one stops the pump, and latches.")
          .usually("the gap with 90 %, and under `warn_gap`")
          .quantity(Dimension.LENGTH, "0.001 mm", "10 mm");

  private FittingKeys() {}
}
