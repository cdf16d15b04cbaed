package org.pumpctl.core.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.price.PriceSeries;

/** Something asked of the station from outside. It is one of a scan's inputs, so it replays. */
public sealed interface Order {
  /** Whether any of some orders resets a pump, alone or with the whole station. */
  static boolean resets(List<Order> orders, Pump pump) {
    for (Order order : orders) {
      if (order instanceof Reset reset
          && (reset.pump() == null || reset.pump().index() == pump.index())) {
        return true;
      }
    }
    return false;
  }

  /** Whether any of some orders says that a pump has been replaced. */
  static boolean replaces(List<Order> orders, Pump pump) {
    return !orders.isEmpty()
        && orders.stream()
            .anyMatch(
                order ->
                    order instanceof Reset reset
                        && reset.replaced()
                        && reset.pump() != null
                        && reset.pump().index() == pump.index());
  }

  /** Runs a pump at a speed, and returns it to automatic when the time is up. */
  record Hand(Pump pump, double speed, double durationS) implements Order {}

  record Off(Pump pump) implements Order {}

  record Auto(Pump pump) implements Order {}

  /** Acts as the enable switch does, until the next such order. */
  record Enable(boolean enabled) implements Order {}

  /**
   * Clears latches and counts of retries: of one pump, or with null of the whole station.
   *
   * @param replaced whether a new pump is in its place, whose counters and learning begin again
   */
  record Reset(@Nullable Pump pump, boolean replaced) implements Order {
    public Reset(@Nullable Pump pump) {
      this(pump, false);
    }
  }

  /** Marks the standing alarms of one code, or with null all, as seen. They stay in force. */
  record Acknowledge(@Nullable String code) implements Order {}

  /** Gives prices by date, which replace any that control has for the same times. */
  record Prices(PriceSeries series) implements Order {}

  /**
   * Raises an alarm about the box itself, or with an empty message clears it.
   *
   * @param latched whether it stands until a reset
   */
  record Notice(String subject, String message, boolean latched, Kind kind) implements Order {
    /** What it is about. */
    public enum Kind {
      /** One of the box's files. */
      STORAGE("storage", Precedence.STORAGE),
      /** The station file does not say what the station must run by, which is critical. */
      SETTINGS("settings", Precedence.SETTINGS),
      /** An error in the program. */
      INTERNAL("internal", Precedence.INTERNAL),
      /** A broker, a webhook or the port for SCADA. */
      TELEMETRY("telemetry", Precedence.TELEMETRY),
      /** The wall clock. */
      CLOCK("clock", Precedence.CLOCK);

      private final String word;
      private final Precedence row;

      Kind(String word, Precedence row) {
        this.word = word;
        this.row = row;
      }

      public Precedence row() {
        return row;
      }

      /** The member that is true in a recording. */
      public String word() {
        return word;
      }
    }

    /** About one of the box's files. */
    public Notice(String subject, String message, boolean latched) {
      this(subject, message, latched, Kind.STORAGE);
    }
  }
}
