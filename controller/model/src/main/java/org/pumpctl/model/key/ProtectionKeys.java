package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.FaultResponses.Blind;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** The keys of [protection]. */
public final class ProtectionKeys {
  static final Keys KEYS = new Keys();

  public static final Key.Quantity MAX_PRESSURE =
      KEYS.key(
              "protection.max_pressure",
              "Watches the controlled sensor, or else the only pressure sensor that is not at the inlet.")
          .terms("high pressure cut-out")
          .limit(Dimension.PRESSURE, Double.POSITIVE_INFINITY);
  public static final Key.Quantity MIN_PRESSURE =
      KEYS.key(
              "protection.min_pressure",
              "Below this at the same sensor, `low-pressure` is raised. It stops nothing.")
          .usually("about two thirds of `start`")
          .terms("high pressure cut-out")
          .limit(Dimension.PRESSURE, Double.NEGATIVE_INFINITY);
  public static final Key.Quantity HIGH_LEVEL =
      KEYS.key(
              "protection.high_level",
              "Watches the controlled sensor, or else the only level sensor that is not at the inlet.")
          .terms("high water")
          .limit(Dimension.LENGTH, Double.POSITIVE_INFINITY);
  public static final Key.Quantity LOW_LEVEL =
      KEYS.key("protection.low_level", "Watches the same sensor as `high_level`.")
          .limit(Dimension.LENGTH, Double.NEGATIVE_INFINITY);
  public static final Key MIN_SUCTION =
      KEYS.key(
              "protection.min_suction", "Below this at `system.suction_sensor`, the source is dry.")
          .usually("no limit")
          .terms("yield", "inlet pressure", "dry run")
          .custom();
  public static final Key RESUME_SUCTION =
      KEYS.key(
              "protection.resume_suction",
              "A dry source rests until it has recovered to this. Drives then also [slow down](panel.md#wells) to stay above `min_suction`.")
          .usually("`min_suction`")
          .terms("yield")
          .custom();
  public static final Key.Sensor HIGH_LEVEL_SWITCH =
      KEYS.key(
              "protection.high_level_switch",
              "The name of a float that is active at too high a level.")
          .terms("float", "high water")
          .sensor(Measure.SWITCH);
  public static final Key.Sensor LOW_LEVEL_SWITCH =
      KEYS.key("protection.low_level_switch", "The name of one that is active at too low a level.")
          .terms("float")
          .sensor(Measure.SWITCH);
  public static final Key.Quantity OVERFLOW_LEVEL =
      KEYS.key(
              "protection.overflow_level",
              "The level at which the tank spills, for `overflow` and [its record](panel.md#sewage).")
          .usually("")
          .terms("high water")
          .limit(Dimension.LENGTH, Double.POSITIVE_INFINITY);
  public static final Key.Sensor OVERFLOW_SWITCH =
      KEYS.key("protection.overflow_switch", "The name of a switch that is active while it does.")
          .terms("float")
          .sensor(Measure.SWITCH);
  public static final Key.Sensor POWER_SWITCH =
      KEYS.key("protection.power_switch", "The name of one that is active while the mains is good.")
          .terms("phase monitor")
          .sensor(Measure.SWITCH);
  public static final Key.Quantity POWER_DELAY =
      KEYS.key("protection.power_delay", "From the return of the mains to the first start.")
          .terms("phase monitor")
          .quantity(Dimension.TIME, "0 s", "1 h", "10 s");
  public static final Key.Sensor DRY_RUN_SWITCH =
      KEYS.key(
              "protection.dry_run_switch",
              "The name of a switch that is active when the source is dry.")
          .terms("float", "dry run")
          .sensor(Measure.SWITCH);
  public static final Key.Quantity DRY_RUN_DELAY =
      KEYS.key(
              "protection.dry_run_delay",
              "How long the source must be dry. Low suction gets twice this.")
          .terms("dry run")
          .quantity(Dimension.TIME, "0 s", "5 min", "1 s");
  public static final Key.Rests DRY_RUN_RESTS =
      KEYS.key(
              "protection.dry_run_rests",
              "The rest after each dry run in a row that moved no water. One more latches. Unless it is stated, a [weak well](protection.md#a-dry-source) is rested by its yield.")
          .terms("dry run")
          .rests("30 s", "5 min", "15 min", "45 min");
  public static final Key.Choice<Boolean> ON_START_LIMIT =
      KEYS.key(
              "protection.on_start_limit",
              "Whether a needed pump with no start left waits, or starts all the same. Either raises `start-limit`.")
          .usually("`\"hold\"` for a stated limit, else `\"run\"`")
          .terms("short cycling")
          .choice(Map.of("hold", false, "run", true));
  public static final Key.Option<Blind> ON_SENSOR_FAULT =
      KEYS.key(
              "protection.on_sensor_fault",
              "With nothing left to control by: `\"stop\"`, `\"timed\"` or `\"fixed-speed\"`. If stated, it applies to a stuck reading too.")
          .option(
              Map.of("stop", Blind.STOP, "timed", Blind.TIMED, "fixed-speed", Blind.FIXED_SPEED),
              "stop");
  public static final Key.Quantity FALLBACK_SPEED =
      KEYS.key("protection.fallback_speed", "For `\"fixed-speed\"`, in % or Hz.")
          .usually("from the curve")
          .quantity(Dimension.FRACTION, "1 %", "150 %");
  public static final Key.Quantity SENSOR_FAULT_DELAY =
      KEYS.key(
              "protection.sensor_fault_delay",
              "How long a gap in a reading is ridden through before `sensor-fault`.")
          .usually("60 s for a level or a float, else 10 s")
          .quantity(Dimension.TIME, "0 s", "5 min");
  public static final Key.Quantity STUCK_DELAY =
      KEYS.key("protection.stuck_delay", "How long a reading must stand still for `sensor-stuck`.")
          .quantity(Dimension.TIME, "1 min", "7 d", "5 min");
  public static final Key.Quantity NO_FLOW_DELAY =
      KEYS.key("protection.no_flow_delay", "How long a pump must deliver nothing for `no-flow`.")
          .terms("deadhead")
          .quantity(Dimension.TIME, "5 s", "7 d", "20 s");
  public static final Key.Option<Boolean> ON_PIPE_BURST =
      KEYS.key("protection.on_pipe_burst", "Or `\"stop\"`, which latches.")
          .terms("deadhead")
          .option(Map.of("alarm", false, "stop", true), "alarm");
  public static final Key.Quantity PIPE_BURST_DELAY =
      KEYS.key("protection.pipe_burst_delay", "How long the signs of `pipe-burst` must last.")
          .quantity(Dimension.TIME, "5 s", "7 d", "1 min");
  public static final Key.Option<Boolean> ON_SURGE =
      KEYS.key(
              "protection.on_surge",
              "Or `\"alarm\"`, which lets drives with [humped curves](special/humped-curves.md) run at any flow, and only reports `surge`.")
          .option(Map.of("avoid", true, "alarm", false), "avoid");
  public static final Key.Quantity DRIVE_LOST_DELAY =
      KEYS.key("protection.drive_lost_delay", "How long a drive must be silent for `drive-lost`.")
          .quantity(Dimension.TIME, "0.5 s", "5 min", "3 s");
  public static final Key.Rests DRIVE_RESET_RESTS =
      KEYS.key("protection.drive_reset_rests", "The wait before each reset of a tripped drive.")
          .rests("10 s", "1 min", "5 min");
  public static final Key.Quantity FEEDBACK_DELAY =
      KEYS.key(
              "protection.feedback_delay",
              "How long a pump may disobey before `no-start` or `no-stop`.")
          .quantity(Dimension.TIME, "1 s", "5 min", "5 s");
  public static final Key.Quantity MAX_RUN =
      KEYS.key("protection.max_run", "The longest unbroken run of a pump.")
          .limit(Dimension.TIME, "5 s", "365 d");
  public static final Key.Quantity SOFT_FILL =
      KEYS.key(
              "protection.soft_fill",
              "How long an empty main is filled gently. `\"0 s\"` turns it off.")
          .terms("water hammer")
          .quantity(Dimension.TIME, "0 s", "24 h", "2 min");
  public static final Key.Quantity EXERCISE_AFTER =
      KEYS.key("protection.exercise_after", "How long a pump may stand. `\"0 s\"` turns it off.")
          .terms("anti-seize")
          .quantity(Dimension.TIME, "0 s", "365 d", "7 d");

  private ProtectionKeys() {}
}
