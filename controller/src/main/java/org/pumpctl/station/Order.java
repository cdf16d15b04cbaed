package org.pumpctl.station;

import org.jspecify.annotations.Nullable;

/** Something asked of the station from outside. It is one of a scan's inputs, so it replays. */
public sealed interface Order {
  /** Runs a pump at a speed, and returns it to automatic when the time is up. */
  record Hand(Pump pump, double speed, double durationS) implements Order {}

  record Off(Pump pump) implements Order {}

  record Auto(Pump pump) implements Order {}

  /** Clears latches and counts of retries: of one pump, or with null of the whole station. */
  record Reset(@Nullable Pump pump) implements Order {}

  /** Marks the standing alarms of one code, or with null all, as seen. They stay in force. */
  record Acknowledge(@Nullable String code) implements Order {}

  /**
   * Raises an alarm about the box itself, or with an empty message clears it.
   *
   * @param latched whether it stands until a reset
   * @param internal whether it is about an error in the program, and not about its files
   */
  record Notice(String subject, String message, boolean latched, boolean internal)
      implements Order {
    /** About one of the box's files. */
    public Notice(String subject, String message, boolean latched) {
      this(subject, message, latched, false);
    }
  }
}
