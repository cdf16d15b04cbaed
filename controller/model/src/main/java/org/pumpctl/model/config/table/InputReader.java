package org.pumpctl.model.config.table;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.key.PortKeys;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.input.Derived;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.model.station.input.NumberFile;
import org.pumpctl.model.station.input.TextValue;
import org.pumpctl.model.station.input.Ultrasonic;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.Value;
import org.pumpctl.model.units.Dimension;

/** Reads the inputs that need no pin, chip or Modbus line. */
record InputReader(Section input, ResourceClaims claims) {
  /** Three messages of a Tasmota device, which sends one in five minutes. */
  private static final double TOPIC_AGE_S = 900;

  /** Long enough for the other station to restart. */
  private static final double STATION_AGE_S = 120;

  private static final int LONGEST_TOPIC = 250;

  boolean applies() {
    return Stream.of(
            PortKeys.TOPIC, PortKeys.STATION, PortKeys.SENSOR, PortKeys.FILE, PortKeys.ULTRASONIC)
        .anyMatch(input::has);
  }

  /** Null after an error. The kind is that of the number that it gives, and null for a switch. */
  Wiring.@Nullable Port read(@Nullable Dimension kind) {
    if (input.has(PortKeys.TOPIC)) {
      return topic(kind);
    }
    if (input.has(PortKeys.FILE)) {
      Path file = input.get(PortKeys.FILE);
      TextValue value = value(kind);
      return file == null ? null : new NumberFile(file, value);
    }
    if (input.has(PortKeys.ULTRASONIC)) {
      return ultrasonic(kind);
    }
    input.need(PortKeys.SENSOR, "the sensor's name in that station, as in \"level\"");
    String sensor = input.get(PortKeys.SENSOR);
    if (input.has(PortKeys.STATION)) {
      String station = input.get(PortKeys.STATION);
      double maxAgeS = input.get(PortKeys.MAX_AGE, STATION_AGE_S);
      if (station != null && (!isTopic(station) || station.contains("/"))) {
        input.error(PortKeys.STATION, "must be a station's id, which holds no /, + or #");
      }
      return station == null || sensor == null
          ? null
          : new Networked.OtherStation(station, sensor, maxAgeS);
    }
    if (kind != null) {
      input.error(
          PortKeys.SENSOR,
          "alone makes a switch from a reading; set measures = \"switch\", or add the station that has this sensor");
      input.names();
    }
    return kind != null || sensor == null ? null : new Derived(sensor);
  }

  private Wiring.@Nullable Port topic(@Nullable Dimension kind) {
    String topic = input.get(PortKeys.TOPIC);
    String field = input.get(PortKeys.FIELD);
    TextValue value = value(kind);
    double maxAgeS = input.get(PortKeys.MAX_AGE, TOPIC_AGE_S);
    if (topic != null && !isTopic(topic)) {
      input.error(
          PortKeys.TOPIC,
          "must be one whole topic of up to "
              + LONGEST_TOPIC
              + " characters, with no + or #, and no emoji");
    }
    return topic == null ? null : new Networked.Topic(topic, field, value, maxAgeS);
  }

  /** The MQTT client refuses the letters from U+FDD0 on. */
  private static boolean isTopic(String text) {
    return text.length() <= LONGEST_TOPIC
        && text.codePoints()
            .noneMatch(c -> c == '+' || c == '#' || c >= 0xFDD0 || Character.isISOControl(c));
  }

  private Wiring.@Nullable Port ultrasonic(@Nullable Dimension kind) {
    String port = input.get(PortKeys.ULTRASONIC);
    if (kind != Dimension.LENGTH) {
      input.error(
          PortKeys.ULTRASONIC, "gives a distance; set measures = \"level\", with no signal");
    }
    if (port == null) {
      return null;
    }
    BusReader.claimPort(claims, input, PortKeys.ULTRASONIC, port);
    return new Ultrasonic(port);
  }

  private TextValue value(@Nullable Dimension kind) {
    if (kind == null) {
      return TextValue.ofSwitch(input.get(PortKeys.ACTIVE));
    }
    return new TextValue(
        false, scale(input, kind, "what a 1 stands for, as in \"1 "), offset(input, kind));
  }

  /** The example is given up to its unit. */
  static double scale(Section port, Dimension kind, String example) {
    Value count = port.need(PortKeys.SCALE, example + kind.usualUnit() + '"');
    double scale = count.difference(kind, Double.NaN);
    if (scale == 0) {
      count.error("must not be zero");
    }
    return scale;
  }

  static double offset(Section port, Dimension kind) {
    return port.value(PortKeys.OFFSET).quantity(kind, port.value(PortKeys.SCALE).zero(kind));
  }
}
