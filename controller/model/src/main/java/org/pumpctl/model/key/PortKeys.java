package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.units.Dimension;

/**
 * The keys that say where a sensor is connected. A relay, a drive and a speed signal share some.
 */
public final class PortKeys {
  static final Keys KEYS = new Keys();

  public static final Key.Text DEVICE =
      KEYS.atRestart(
              "sensors.NAME.input.device",
              "The name of the converter that takes its signal, or of a switch's expander.")
          .text();
  public static final Key PIN =
      KEYS.atRestart("sensors.NAME.input.pin", "The switch's pin, from 0.")
          .usually("needed on an expander")
          .custom();
  public static final Key CHANNEL =
      KEYS.atRestart("sensors.NAME.input.channel", "The converter's input, from 0.")
          .usually("needed on a converter")
          .custom();
  public static final Key.Quantity SHUNT =
      KEYS.atRestart(
              "sensors.NAME.input.shunt", "The resistor that turns the current into a voltage.")
          .usually("needed for 4-20 mA on a converter")
          .quantity(Dimension.RESISTANCE, "10 ohm", "1000 ohm");
  public static final Key.Real DIVIDER =
      KEYS.atRestart("sensors.NAME.input.divider", "A voltage divider's output over its input.")
          .real(0.01, 1, 1);
  public static final Key.Whole GPIO =
      KEYS.atRestart(
              "sensors.NAME.input.gpio",
              "The BCM number of the pin of a switch, or of a flow meter's pulses.")
          .whole(0, 27, -1);
  public static final Key.Option<Boolean> ACTIVE =
      KEYS.atRestart(
              "sensors.NAME.input.active", "Or `\"low\"`: the level at which a switch is active.")
          .terms("normally open")
          .option(Map.of("high", true, "low", false), "high");
  public static final Key.Option<Wiring.Pull> PULL =
      KEYS.atRestart("sensors.NAME.input.pull", "Or `\"up\"` or `\"down\"`, for a pin.")
          .option(Keys.words(Wiring.Pull.values()), "none");
  public static final Key.Quantity PER_PULSE =
      KEYS.atRestart("sensors.NAME.input.per_pulse", "The volume of one pulse of a flow meter.")
          .needed("the volume of one pulse, as in \"10 l\"")
          .usually("")
          .terms("flow meter")
          .quantity(Dimension.VOLUME, "0.00001 l", "100 m3");
  public static final Key.Real PULSES_PER_LITRE =
      KEYS.atRestart("sensors.NAME.input.pulses_per_litre", "The same, the other way round.")
          .real(0.001, 100_000, Double.NaN);
  public static final Key.Quantity DEBOUNCE =
      KEYS.atRestart("sensors.NAME.input.debounce", "How long a pulse's level must last.")
          .quantity(Dimension.TIME, "0 s", "1 s", "1 ms");
  public static final Key.Text BUS =
      KEYS.atRestart("sensors.NAME.input.bus", "The name of the bus of a Modbus device.")
          .needed("the name of one of the [buses]")
          .usually("")
          .text();
  public static final Key UNIT =
      KEYS.atRestart(
              "sensors.NAME.input.unit",
              "Its address: 1 to 247 in RTU, where 0 would reach every device.")
          .usually("needed with `bus`")
          .custom();
  public static final Key.Whole DISCRETE_INPUT =
      KEYS.atRestart("sensors.NAME.input.discrete_input", "The address of a switch, from 0.")
          .whole(0, 65_535, -1);
  public static final Key.Whole COIL =
      KEYS.atRestart("sensors.NAME.input.coil", "The same, for a device that shows it as a coil.")
          .whole(0, 65_535, -1);
  public static final Key INPUT_REGISTER =
      KEYS.atRestart(
              "sensors.NAME.input.input_register",
              "The address of a value, from 0: a manual's 30001 is 0.")
          .custom();
  public static final Key HOLDING_REGISTER =
      KEYS.atRestart(
              "sensors.NAME.input.holding_register", "The same, where a manual's 40001 is 0.")
          .custom();
  public static final Key.Choice<Wiring.Format> FORMAT =
      KEYS.atRestart(
              "sensors.NAME.input.format",
              "Or `\"int16\"`, `\"uint32\"`, `\"int32\"`, `\"float32\"`.")
          .usually("`\"uint16\"`")
          .choice(Keys.words(Wiring.Format.values()));
  public static final Key.Choice<Boolean> WORD_ORDER =
      KEYS.atRestart("sensors.NAME.input.word_order", "Or `\"low-first\"`.")
          .usually("`\"high-first\"`")
          .choice(Map.of("high-first", false, "low-first", true));
  public static final Key SCALE =
      KEYS.atRestart(
              "sensors.NAME.input.scale",
              "The size of a count: in mA or V if the sensor has a `signal`, else in its own unit.")
          .usually("needed for a register")
          .custom();
  public static final Key OFFSET =
      KEYS.atRestart("sensors.NAME.input.offset", "The value at a count of zero, likewise.")
          .usually("0")
          .custom();

  private PortKeys() {}

  /** Lists the keys that follow a relay's {@code gpio}. The terms are those of {@code active}. */
  static void relay(Keys keys, String table, String... terms) {
    keys.port(table, ACTIVE, "`\"high\"` or `\"low\"`: the level that closes the relay.")
        .usually("needed for a pin; `\"high\"` for a coil")
        .terms(terms)
        .custom();
    keys.port(table, DEVICE, "For a relay on an [expander](wiring.md#expanders), its name.")
        .custom();
    keys.port(table, PIN, "The expander's pin, from 0.").usually("needed with `device`").custom();
    keys.port(table, BUS, "For a relay on a Modbus module, the name of its bus.").custom();
    keys.port(table, UNIT, "The module's address.").usually("needed with `bus`").custom();
    keys.port(table, COIL, "The coil's address, from 0.").usually("needed with `bus`").custom();
  }
}
