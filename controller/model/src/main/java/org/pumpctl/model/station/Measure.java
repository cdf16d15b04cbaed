package org.pumpctl.model.station;

import org.pumpctl.model.units.Dimension;

/** What a sensor measures. A switch reads 1 when active and 0 when not. */
public enum Measure {
  PRESSURE("pressure"),
  LEVEL("level"),
  FLOW("flow"),
  POWER("power"),
  SWITCH("switch"),
  TEMPERATURE("temperature"),
  CURRENT("current");

  private final String word;

  Measure(String word) {
    this.word = word;
  }

  public Dimension dimension() {
    return switch (this) {
      case PRESSURE -> Dimension.PRESSURE;
      case LEVEL -> Dimension.LENGTH;
      case FLOW -> Dimension.FLOW;
      case POWER -> Dimension.POWER;
      case TEMPERATURE -> Dimension.TEMPERATURE;
      case CURRENT -> Dimension.LOAD_CURRENT;
      case SWITCH -> throw new IllegalStateException("a switch has no unit");
    };
  }

  /** The word of the station file. */
  public String word() {
    return word;
  }
}
