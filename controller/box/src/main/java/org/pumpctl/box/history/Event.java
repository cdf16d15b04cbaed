package org.pumpctl.box.history;

import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Pump;

/**
 * One thing that happened.
 *
 * @param facts what a program needs of it, beside its type
 */
public record Event(String type, String text, Json facts) {
  public Event(String type, String text) {
    this(type, text, new Json());
  }

  public static Event of(String type, Pump pump, String text) {
    return new Event(type, pump.name() + " " + text, new Json().put("pump", pump.name()));
  }

  public boolean alarming() {
    return type.equals("alarm");
  }
}
