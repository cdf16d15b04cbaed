package org.pumpctl.lab.field;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a station file key by key, and wires each sensor and pump to a free input or output. */
final class StationText {
  private final Map<String, StringBuilder> tables = new LinkedHashMap<>();
  private int channels;
  private int contacts;

  StationText(String id, double scanS) {
    word("station.id", id).quantity("station.scan", scanS, "s");
  }

  /** The value is written as it is. */
  StationText put(String path, String value) {
    int dot = path.lastIndexOf('.');
    tables
        .computeIfAbsent(path.substring(0, dot), table -> new StringBuilder())
        .append(path.substring(dot + 1) + " = " + value + "\n");
    return this;
  }

  StationText word(String path, String value) {
    return put(path, '"' + value + '"');
  }

  StationText quantity(String path, double value, String unit) {
    return word(path, number(value) + " " + unit);
  }

  StationText band(String mode, String sensor, double start, double stop, String unit) {
    return word("control.mode", mode)
        .word("control.sensor", sensor)
        .quantity("control.start", start, unit)
        .quantity("control.stop", stop, unit);
  }

  StationText tank(double areaM2, double heightM) {
    return word("storage.type", "tank")
        .quantity("storage.area", areaM2, "m2")
        .quantity("storage.height", heightM, "m");
  }

  StationText vessel(double volumeM3, double prechargeBar) {
    return word("storage.type", "vessel")
        .quantity("storage.volume", 1000 * volumeM3, "l")
        .quantity("storage.precharge", prechargeBar, "bar");
  }

  /** A level in m, or a pressure in any unit, from zero to a top. */
  StationText transmitter(String name, double top, String unit) {
    if (channels == 0) {
      word("devices.adc.type", "ads1115");
    }
    String table = "sensors." + name;
    return word(table + ".measures", unit.equals("m") ? "level" : "pressure")
        .word(table + ".signal", "4-20 mA")
        .put(table + ".range", "[\"0 " + unit + "\", \"" + number(top) + " " + unit + "\"]")
        .put(
            table + ".input",
            "{ device = \"adc\", channel = " + channels++ + ", shunt = \"120 ohm\" }");
  }

  /** A switch, and the key that gives it its job. */
  StationText contact(String key, String name) {
    return word(key, name)
        .word("sensors." + name + ".measures", "switch")
        .put("sensors." + name + ".input", "{ gpio = " + (20 + contacts++) + " }");
  }

  StationText floatAt(String key, String name, double levelM) {
    return contact(key, name).quantity("sensors." + name + ".trips_at", levelM, "m");
  }

  StationText nameplate(double flowM3s, double powerW) {
    return quantity("pump_defaults.rated_flow", 1000 * flowM3s, "l/s")
        .quantity("pump_defaults.rated_power", powerW / 1000, "kW");
  }

  /** Pumps p1 and up on relays, whose contactors may report back. */
  StationText relays(int count, boolean feedback) {
    for (int i = 1; i <= count; i++) {
      put("pumps.p" + i + ".relay", "{ gpio = " + (15 + i) + ", active = \"high\" }");
      if (feedback) {
        contact("pumps.p" + i + ".run_switch", "p" + i + "_runs");
      }
    }
    return this;
  }

  StationText drives(int count) {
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

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("format = 1\n");
    tables.forEach((name, keys) -> text.append("[" + name + "]\n").append(keys));
    return text.toString();
  }
}
