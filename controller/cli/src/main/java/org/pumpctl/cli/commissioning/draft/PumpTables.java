package org.pumpctl.cli.commissioning.draft;

import org.pumpctl.model.text.Text;

/** Drafts the pumps, their limits, and their relays or VFDs. */
record PumpTables(Answers answers, Duty duty, TomlWriter out) {
  void write() {
    out.table("pump_defaults");
    boolean borehole = MotorLimits.inBorehole(answers);
    out.key("motor", borehole ? "submersible" : "", "");
    out.key("curve", answers.get("curve"), "");
    out.key("rated_flow", answers.get("flow"), "");
    out.key("rated_head", answers.get("head"), "at that flow");
    out.key("rated_power", answers.get("power"), "");
    startLimit();
    timers();
    if (!answers.relays()) {
      // A submersible must be at 30 Hz within 1 s.
      String ramp = borehole ? Text.number(Math.floor(answers.si("mains") / 3) / 10, 1) : "5";
      out.key(
          "ramp",
          ramp + " s",
          "set the VFD's own ramps to this, from 0 to " + answers.get("mains"));
    }
    for (int i = 0; i < answers.pumps(); i++) {
      out.table("pumps.p" + (i + 1));
      starter(i);
    }
    if (answers.is("drive", StarterQuestions.ANALOG)) {
      for (int chip = 0; 2 * chip < answers.pumps(); chip++) {
        out.table("devices.dac" + (chip + 1));
        out.key("type", "gp8403", "two 0-10 V outputs, on I2C bus 1");
        out.literal("address", "0x" + Integer.toHexString(0x58 + chip), "");
      }
    } else if (!answers.relays()) {
      out.table("buses.rs485");
      out.key("type", "modbus-rtu", "");
      out.key("port", answers.get("port"), "");
      out.key("baud", 19_200, "\"pumpctl drives " + answers.get("drive") + "\" lists what to set");
      out.key("parity", "even", "");
    }
  }

  private void starter(int index) {
    String relay = Pins.relay(index, answers.get("relay-active"));
    String frequency = ", rated_frequency = \"" + answers.get("mains") + "\" }";
    if (answers.relays()) {
      out.literal("relay", relay, "a BCM number, not a header pin");
    } else if (answers.is("drive", StarterQuestions.ANALOG)) {
      String speed =
          "{ device = \"dac"
              + (index / 2 + 1)
              + "\", channel = "
              + index % 2
              + ", signal = \"0-10 V\" }";
      out.literal("drive", "{ run = " + relay + ", speed = " + speed + frequency, "");
    } else {
      out.literal(
          "drive",
          "{ profile = \""
              + answers.get("drive")
              + "\", bus = \"rs485\", unit = "
              + (index + 1)
              + frequency,
          "");
    }
  }

  /**
   * Makers mean a daily limit as an average. A pressure tank spends its starts in a few busy hours,
   * so it goes by the hourly share alone.
   */
  private void startLimit() {
    MotorLimits limits = duty.limits();
    out.line(
        "# Usual for a "
            + limits.motor()
            + " of this size"
            + (limits.perDay() > 0
                ? ", which may average " + limits.perDay() + " starts a day."
                : "."));
    out.key("max_starts_per_hour", limits.perHour(), "the motor's data sheet has the last word");
    if (limits.perDay() > 0 && !answers.is("job", "pressure")) {
      out.key("max_starts_per_day", limits.perDay(), "");
    }
  }

  /** No timer may carry a pump past its stop, or keep it off past its start. */
  private void timers() {
    double crossingS = answers.has("setpoint") ? Double.POSITIVE_INFINITY : duty.crossingS();
    double wantedS = duty.limits().minRunS();
    boolean fits = crossingS >= wantedS;
    out.key(
        "min_run", seconds(fits ? wantedS : crossingS), fits ? "" : "all that the storage allows");
    double restS =
        answers.relays() && !answers.is("job", "pressure") ? 30 : answers.has("setpoint") ? 2 : 10;
    out.key("min_rest", seconds(Math.min(restS, crossingS / 2)), "");
    if (!fits && MotorLimits.inBorehole(answers)) {
      answers.note(
          "pump_defaults.min_run",
          "a run can last only "
              + seconds(crossingS)
              + ", and a submersible motor needs 1 min to cool from its start. "
              + (answers.has("volume")
                  ? "A pressure tank of "
                      + duty.vesselText(answers.si("volume") * wantedS / crossingS)
                      + " would give it that"
                  : "Set the start and stop levels further apart"));
    }
  }

  private static String seconds(double timeS) {
    return Text.number(Math.floor(timeS), 0) + " s";
  }
}
