package org.pumpctl.cli.commissioning.draft;

import java.util.List;

/** The GPIO pins of a drafted station. The pages under docs/kinds draw them. */
final class Pins {
  static final int MOST_PUMPS = 5;

  static final int STOP_FLOAT = 13;
  static final int START_FLOAT = 19;
  static final int LAG_FLOAT = 16;
  static final int HIGH_FLOAT = 26;
  static final int DRY_SWITCH = 20;

  /** Pins that the Pi's own pulls hold at the relay's off level while it boots. */
  private static final List<Integer> PULLED_LOW = List.of(17, 27, 22, 23, 24);

  private static final List<Integer> PULLED_HIGH = List.of(5, 6, 4, 7, 8);

  private Pins() {}

  /** The relay of that index, as a station file gives it. */
  static String relay(int index, String active) {
    int pin = (active.equals("high") ? PULLED_LOW : PULLED_HIGH).get(index);
    return "{ gpio = " + pin + ", active = \"" + active + "\" }";
  }

  /** A contact to ground, which is active while it is closed or while it is open. */
  static String contact(int pin, boolean activeClosed) {
    return "{ gpio = "
        + pin
        + ", active = \""
        + (activeClosed ? "low" : "high")
        + "\", pull = \"up\" }";
  }
}
