package org.pumpctl.model.station.input;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Wiring;

/** An input that comes in messages, which may be minutes apart and may cease. */
public sealed interface Networked extends Wiring.Port {
  @Override
  default String rawText(double value) {
    return "by message";
  }

  /**
   * A message on the station's broker.
   *
   * @param field the path to a member of its JSON, with dots; null for a bare value
   */
  record Topic(String topic, @Nullable String field, TextValue value, double maxAgeS)
      implements Networked {}

  /** A sensor of another station, in this process or by way of the broker. */
  record OtherStation(String station, String sensor, double maxAgeS) implements Networked {}
}
