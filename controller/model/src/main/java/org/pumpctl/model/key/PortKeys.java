package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.units.Dimension;

/**
 * The keys that say where a sensor is connected. A relay, a drive and a speed signal share some.
 */
public final class PortKeys {
  static final Keys KEYS = new Keys("sensors.NAME.input.");

  public static final Key.Text DEVICE =
      KEYS.atRestart("The name of the converter that takes its signal, or of a switch's expander.")
          .text("device");
  public static final Key PIN =
      KEYS.atRestart("The switch's pin, from 0.").usually("needed on an expander").custom("pin");
  public static final Key CHANNEL =
      KEYS.atRestart("The converter's input, from 0.")
          .usually("needed on a converter")
          .custom("channel");
  public static final Key.Quantity SHUNT =
      KEYS.atRestart("The resistor that turns the current into a voltage.")
          .usually("needed for 4-20 mA on a converter")
          .quantity("shunt", Dimension.RESISTANCE, "10 ohm", "1000 ohm");
  public static final Key.Real DIVIDER =
      KEYS.atRestart("A voltage divider's output over its input.").real("divider", 0.01, 1, 1);
  public static final Key.Whole GPIO =
      KEYS.atRestart("The BCM number of the pin of a switch, or of a flow meter's pulses.")
          .whole("gpio", 0, 27, -1);
  public static final Key.Option<Boolean> ACTIVE =
      KEYS.atRestart("Or `\"low\"`: the level at which a switch is active.")
          .terms("normally open")
          .option("active", Map.of("high", true, "low", false), "high");
  public static final Key.Option<Wiring.Pull> PULL =
      KEYS.atRestart("Or `\"up\"` or `\"down\"`, for a pin.")
          .option("pull", Keys.words(Wiring.Pull.values()), "none");
  public static final Key.Quantity PER_PULSE =
      KEYS.atRestart("The volume of one pulse of a flow meter.")
          .needed("the volume of one pulse, as in \"10 l\"")
          .usually("")
          .terms("flow meter")
          .quantity("per_pulse", Dimension.VOLUME, "0.00001 l", "100 m3");
  public static final Key.Real PULSES_PER_LITRE =
      KEYS.atRestart("The same, the other way round.")
          .real("pulses_per_litre", 0.001, 100_000, Double.NaN);
  public static final Key.Quantity DEBOUNCE =
      KEYS.atRestart("How long a pulse's level must last.")
          .quantity("debounce", Dimension.TIME, "0 s", "1 s", "1 ms");
  public static final Key.Text BUS =
      KEYS.atRestart("The name of the bus of a Modbus device.")
          .needed("the name of one of the [buses]")
          .usually("")
          .text("bus");
  public static final Key UNIT =
      KEYS.atRestart("Its address: 1 to 247 in RTU, where 0 would reach every device.")
          .usually("needed with `bus`")
          .custom("unit");
  public static final Key.Whole DISCRETE_INPUT =
      KEYS.atRestart("The address of a switch, from 0.").whole("discrete_input", 0, 65_535, -1);
  public static final Key.Whole COIL =
      KEYS.atRestart("The same, for a device that shows it as a coil.")
          .whole("coil", 0, 65_535, -1);
  public static final Key INPUT_REGISTER =
      KEYS.atRestart("The address of a value, from 0: a manual's 30001 is 0.")
          .custom("input_register");
  public static final Key HOLDING_REGISTER =
      KEYS.atRestart("The same, where a manual's 40001 is 0.").custom("holding_register");
  public static final Key.Choice<Wiring.Format> FORMAT =
      KEYS.atRestart("Or `\"int16\"`, `\"uint32\"`, `\"int32\"`, `\"float32\"`.")
          .usually("`\"uint16\"`")
          .choice("format", Keys.words(Wiring.Format.values()));
  public static final Key.Choice<Boolean> WORD_ORDER =
      KEYS.atRestart("Or `\"low-first\"`.")
          .usually("`\"high-first\"`")
          .choice("word_order", Map.of("high-first", false, "low-first", true));
  public static final Key.Text TOPIC =
      KEYS.atRestart("The [MQTT topic](inputs.md#by-mqtt) on which its readings come.")
          .text("topic");
  public static final Key.Text FIELD =
      KEYS.atRestart("The member of that message's JSON, as in `\"SR04.Distance\"`.")
          .usually("the message is the bare value")
          .text("field");
  public static final Key.Text STATION =
      KEYS.atRestart(
              "The id of [another station](inputs.md#from-another-station), which has the sensor.")
          .text("station");
  public static final Key.Text SENSOR =
      KEYS.atRestart(
              "That sensor's name there. With no `station`, the sensor here that [a switch follows](inputs.md#a-switch-from-a-reading).")
          .text("sensor");
  public static final Key ON =
      KEYS.key("The reading at which that switch becomes active.")
          .usually("needed for such a switch")
          .terms("thermostat")
          .custom("on");
  public static final Key OFF =
      KEYS.key(
              "The reading at which it is released. If that is over `on`, the switch is active when low.")
          .usually("needed with `on`")
          .terms("thermostat")
          .custom("off");
  public static final Key.Quantity MAX_AGE =
      KEYS.atRestart("With no message for this long, the sensor has failed.")
          .usually("15 min for a topic, 2 min for a station")
          .quantity("max_age", Dimension.TIME, "1 s", "2 d");
  public static final Key.File FILE =
      KEYS.atRestart(
              "A [file that holds a number](inputs.md#from-a-file), such as a kernel driver's.")
          .file("file");
  public static final Key.Text ULTRASONIC =
      KEYS.atRestart(
              "The serial port of an [A02YYUW or a JSN-SR04T](inputs.md#serial-ultrasonic-sensors). The sensor needs `mounted_at`.")
          .terms("ultrasonic")
          .text("ultrasonic");
  public static final Key SCALE =
      KEYS.atRestart(
              "What a 1 in the register, the message or the file stands for: in mA or V if the sensor has a `signal`, else in its own unit.")
          .usually("needed for those")
          .custom("scale");
  public static final Key OFFSET =
      KEYS.atRestart("The value at a count of zero, likewise.").usually("0").custom("offset");

  private PortKeys() {}

  /** Lists the keys that follow a relay's {@code gpio}. The terms are those of {@code active}. */
  static void relay(Keys keys, String table, String... terms) {
    keys.key("`\"high\"` or `\"low\"`: the level that closes the relay.")
        .usually("needed for a pin; `\"high\"` for a coil")
        .terms(terms)
        .port(table, ACTIVE);
    keys.key("For a relay on an [expander](wiring.md#expanders), its name.").port(table, DEVICE);
    keys.key("The expander's pin, from 0.").usually("needed with `device`").port(table, PIN);
    keys.key("For a relay on a Modbus module, the name of its bus.").port(table, BUS);
    keys.key("The module's address.").usually("needed with `bus`").port(table, UNIT);
    keys.key("The coil's address, from 0.").usually("needed with `bus`").port(table, COIL);
  }
}
