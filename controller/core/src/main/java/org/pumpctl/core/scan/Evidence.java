package org.pumpctl.core.scan;

/** How it is known that a pump runs, or that it moves water. */
public enum Evidence {
  /** Nothing shows it, so the pump is taken to do as it is told. */
  COMMAND("command"),
  CONTACT("contact"),
  DRIVE("drive"),
  POWER("power"),
  METER("meter"),
  /** The level or the pressure. */
  SENSOR("sensor"),
  FLOATS("floats");

  private final String word;

  Evidence(String word) {
    this.word = word;
  }

  public String word() {
    return word;
  }
}
