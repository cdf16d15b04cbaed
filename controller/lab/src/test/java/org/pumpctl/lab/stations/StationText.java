package org.pumpctl.lab.stations;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;

/** Writes a station file key by key, and wires each sensor and pump to a free input or output. */
public final class StationText {
  private String text;
  private int channels;
  private int contacts;

  public StationText(String id, double scanS) {
    this("format = 1\n");
    word("station.id", id).quantity("station.scan", scanS, "s");
  }

  /** Goes on from a file's text, in which each key has one line. */
  StationText(String text) {
    this.text = text;
  }

  static StationText example(String name, String... edits) {
    return new StationText(Examples.text(name, edits));
  }

  /** The value is written as it is. Null takes the key out. */
  public StationText put(String path, String value) {
    int dot = path.lastIndexOf('.');
    while (dot > 0 && !text.contains(header(path, dot))) {
      dot = path.lastIndexOf('.', dot - 1);
    }
    if (dot < 0) {
      dot = path.lastIndexOf('.');
      text += header(path, dot).substring(1) + "\n";
    }
    String key = path.substring(dot + 1) + " = ";
    int from = text.indexOf(header(path, dot));
    int next = text.indexOf("\n[", from + 1);
    int to = next < 0 ? text.length() - 1 : next;
    String table = text.substring(from, to).replaceFirst("\n" + Pattern.quote(key) + ".*", "");
    text =
        text.substring(0, from)
            + table
            + (value == null ? "" : "\n" + key + value)
            + text.substring(to);
    return this;
  }

  private static String header(String path, int end) {
    return "\n[" + path.substring(0, end) + "]";
  }

  /** Adds an empty table ahead of another, as sensors are numbered in the order of the file. */
  StationText open(String table, String before) {
    text = Examples.edited(text, "\n[" + before + "]", "\n[" + table + "]\n[" + before + "]");
    return this;
  }

  public Configuration read() {
    return StationReader.configuration(
        Examples.temporary(".toml", text.getBytes(StandardCharsets.UTF_8)), Sources.disk());
  }

  public StationText word(String path, String value) {
    return put(path, '"' + value + '"');
  }

  public StationText quantity(String path, double value, String unit) {
    return word(path, number(value) + " " + unit);
  }

  public StationText band(String mode, String sensor, double start, double stop, String unit) {
    return word("control.mode", mode)
        .word("control.sensor", sensor)
        .quantity("control.start", start, unit)
        .quantity("control.stop", stop, unit);
  }

  public StationText tank(double areaM2, double heightM) {
    return word("storage.type", "tank")
        .quantity("storage.area", areaM2, "m2")
        .quantity("storage.height", heightM, "m");
  }

  public StationText vessel(double volumeM3, double prechargeBar) {
    return word("storage.type", "vessel")
        .quantity("storage.volume", 1000 * volumeM3, "l")
        .quantity("storage.precharge", prechargeBar, "bar");
  }

  /** A level in m, or a pressure in any unit, from zero to a top. */
  public StationText transmitter(String name, double top, String unit) {
    if (channels == 0) {
      word("devices.adc.type", "ads1115");
    }
    return transmitter(name, top, unit, "adc", channels++);
  }

  StationText transmitter(String name, double top, String unit, String device, int channel) {
    String table = "sensors." + name;
    return word(table + ".measures", unit.equals("m") ? "level" : "pressure")
        .word(table + ".signal", "4-20 mA")
        .put(table + ".range", "[\"0 " + unit + "\", \"" + number(top) + " " + unit + "\"]")
        .put(
            table + ".input",
            "{ device = \"" + device + "\", channel = " + channel + ", shunt = \"120 ohm\" }");
  }

  /** A switch, and the key that gives it its job. */
  public StationText contact(String key, String name) {
    return contact(key, name, 20 + contacts++);
  }

  StationText contact(String key, String name, int gpio) {
    return word(key, name)
        .word("sensors." + name + ".measures", "switch")
        .put("sensors." + name + ".input", "{ gpio = " + gpio + " }");
  }

  public StationText floatAt(String key, String name, double levelM) {
    return contact(key, name).quantity("sensors." + name + ".trips_at", levelM, "m");
  }

  public StationText nameplate(double flowM3s, double powerW) {
    return quantity("pump_defaults.rated_flow", 1000 * flowM3s, "l/s")
        .quantity("pump_defaults.rated_power", powerW / 1000, "kW");
  }

  /** Pumps p1 and up on relays, whose contactors may report back. */
  public StationText relays(int count, boolean feedback) {
    for (int i = 1; i <= count; i++) {
      put("pumps.p" + i + ".relay", "{ gpio = " + (15 + i) + ", active = \"high\" }");
      if (feedback) {
        contact("pumps.p" + i + ".run_switch", "p" + i + "_runs");
      }
    }
    return this;
  }

  public StationText drives(int count) {
    word("buses.rs485.type", "modbus-rtu").word("buses.rs485.port", "/dev/ttyUSB0");
    for (int i = 1; i <= count; i++) {
      put(
          "pumps.p" + i + ".drive",
          "{ profile = \"delta-ms300\", bus = \"rs485\", unit = " + i + " }");
    }
    return this;
  }

  private static String number(double value) {
    return new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
