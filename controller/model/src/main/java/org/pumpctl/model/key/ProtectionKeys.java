package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.FaultResponses.Blind;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** The keys of [protection]. */
public final class ProtectionKeys {
  static final Keys KEYS = new Keys("protection.");

  public static final Key.Quantity MAX_PRESSURE =
      KEYS.key(
              "Watches the controlled sensor, or else the only pressure sensor that is not at the inlet.")
          .terms("high pressure cut-out")
          .limit("max_pressure", Dimension.PRESSURE, Double.POSITIVE_INFINITY);
  public static final Key.Quantity MIN_PRESSURE =
      KEYS.key("Below this at the same sensor, `low-pressure` is raised. It stops nothing.")
          .usually("about two thirds of `start`")
          .terms("high pressure cut-out")
          .limit("min_pressure", Dimension.PRESSURE, Double.NEGATIVE_INFINITY);
  public static final Key.Quantity HIGH_LEVEL =
      KEYS.key(
              "Watches the controlled sensor, or else the only level sensor that is not at the inlet.")
          .terms("high water")
          .limit("high_level", Dimension.LENGTH, Double.POSITIVE_INFINITY);
  public static final Key.Quantity LOW_LEVEL =
      KEYS.key("Watches the same sensor as `high_level`.")
          .limit("low_level", Dimension.LENGTH, Double.NEGATIVE_INFINITY);
  public static final Key MIN_SUCTION =
      KEYS.key("Below this at `system.suction_sensor`, the source is dry.")
          .usually("no limit")
          .terms("yield", "inlet pressure", "dry run")
          .custom("min_suction");
  public static final Key RESUME_SUCTION =
      KEYS.key(
              "A dry source rests until it has recovered to this. Drives then also [slow down](panel.md#wells) to stay above `min_suction`.")
          .usually("`min_suction`")
          .terms("yield")
          .custom("resume_suction");
  public static final Key.Sensor HIGH_LEVEL_SWITCH =
      KEYS.key("The name of a float that is active at too high a level.")
          .terms("float", "high water")
          .sensor("high_level_switch", Measure.SWITCH);
  public static final Key.Sensor LOW_LEVEL_SWITCH =
      KEYS.key("The name of one that is active at too low a level.")
          .terms("float")
          .sensor("low_level_switch", Measure.SWITCH);
  public static final Key.Quantity OVERFLOW_LEVEL =
      KEYS.key(
              "The level at which the tank spills, for `overflow` and [its record](panel.md#sewage).")
          .usually("")
          .terms("high water")
          .limit("overflow_level", Dimension.LENGTH, Double.POSITIVE_INFINITY);
  public static final Key.Sensor OVERFLOW_SWITCH =
      KEYS.key("The name of a switch that is active while it does.")
          .terms("float")
          .sensor("overflow_switch", Measure.SWITCH);
  public static final Key.Sensor POWER_SWITCH =
      KEYS.key("The name of one that is active while the mains is good.")
          .terms("phase monitor")
          .sensor("power_switch", Measure.SWITCH);
  public static final Key.Quantity POWER_DELAY =
      KEYS.key("From the return of the mains to the first start.")
          .terms("phase monitor")
          .quantity("power_delay", Dimension.TIME, "0 s", "1 h", "10 s");
  public static final Key.Sensor DRY_RUN_SWITCH =
      KEYS.key("The name of a switch that is active when the source is dry.")
          .terms("float", "dry run")
          .sensor("dry_run_switch", Measure.SWITCH);
  public static final Key.Quantity DRY_RUN_DELAY =
      KEYS.key("How long the source must be dry. Low suction gets twice this.")
          .terms("dry run")
          .quantity("dry_run_delay", Dimension.TIME, "0 s", "5 min", "1 s");
  public static final Key.Rests DRY_RUN_RESTS =
      KEYS.key(
              "The rest after each dry run in a row that moved no water. One more latches. Unless it is stated, a [weak well](protection.md#a-dry-source) is rested by its yield.")
          .terms("dry run")
          .rests("dry_run_rests", "30 s", "5 min", "15 min", "45 min");
  public static final Key.Choice<Boolean> ON_START_LIMIT =
      KEYS.key(
              "Whether a needed pump with no start left waits, or starts all the same. Either raises `start-limit`.")
          .usually("`\"hold\"` for a stated limit, else `\"run\"`")
          .terms("short cycling")
          .choice("on_start_limit", Map.of("hold", false, "run", true));
  public static final Key.Option<Blind> ON_SENSOR_FAULT =
      KEYS.key(
              "With nothing left to control by: `\"stop\"`, `\"timed\"` or `\"fixed-speed\"`. If stated, it applies to a stuck reading too.")
          .option("on_sensor_fault", Keys.words(Blind.values()), "stop");
  public static final Key.Quantity FALLBACK_SPEED =
      KEYS.key("For `\"fixed-speed\"`, in % or Hz.")
          .usually("from the curve")
          .quantity("fallback_speed", Dimension.FRACTION, "1 %", "150 %");
  public static final Key.Quantity SENSOR_FAULT_DELAY =
      KEYS.key("How long a gap in a reading is ridden through before `sensor-fault`.")
          .usually("60 s for a level or a float, else 10 s")
          .quantity("sensor_fault_delay", Dimension.TIME, "0 s", "5 min");
  public static final Key.Quantity STUCK_DELAY =
      KEYS.key("How long a reading must stand still for `sensor-stuck`.")
          .quantity("stuck_delay", Dimension.TIME, "1 min", "7 d", "5 min");
  public static final Key.Quantity NO_FLOW_DELAY =
      KEYS.key("How long a pump must deliver nothing for `no-flow`.")
          .terms("deadhead")
          .quantity("no_flow_delay", Dimension.TIME, "5 s", "7 d", "20 s");
  public static final Key.Option<Boolean> ON_PIPE_BURST =
      KEYS.key("Or `\"stop\"`, which latches.")
          .terms("deadhead")
          .option("on_pipe_burst", Map.of("alarm", false, "stop", true), "alarm");
  public static final Key.Quantity PIPE_BURST_DELAY =
      KEYS.key("How long the signs of `pipe-burst` must last.")
          .quantity("pipe_burst_delay", Dimension.TIME, "5 s", "7 d", "1 min");
  public static final Key.Option<Boolean> ON_SURGE =
      KEYS.key(
              "Or `\"alarm\"`, which lets drives with [humped curves](special/humped-curves.md) run at any flow, and only reports `surge`.")
          .option("on_surge", Map.of("avoid", true, "alarm", false), "avoid");
  public static final Key.Quantity DRIVE_LOST_DELAY =
      KEYS.key("How long a drive must be silent for `drive-lost`.")
          .quantity("drive_lost_delay", Dimension.TIME, "0.5 s", "5 min", "3 s");
  public static final Key.Rests DRIVE_RESET_RESTS =
      KEYS.key("The wait before each reset of a tripped drive.")
          .rests("drive_reset_rests", "10 s", "1 min", "5 min");
  public static final Key.Quantity FEEDBACK_DELAY =
      KEYS.key("How long a pump may disobey before `no-start` or `no-stop`.")
          .quantity("feedback_delay", Dimension.TIME, "1 s", "5 min", "5 s");
  public static final Key.Quantity MAX_RUN =
      KEYS.key("The longest unbroken run of a pump.")
          .limit("max_run", Dimension.TIME, "5 s", "365 d");
  public static final Key.Quantity SOFT_FILL =
      KEYS.key("How long an empty main is filled gently. `\"0 s\"` turns it off.")
          .terms("water hammer")
          .quantity("soft_fill", Dimension.TIME, "0 s", "24 h", "2 min");
  public static final Key.Quantity EXERCISE_AFTER =
      KEYS.key("How long a pump may stand. `\"0 s\"` turns it off.")
          .terms("anti-seize")
          .quantity("exercise_after", Dimension.TIME, "0 s", "365 d", "7 d");

  private ProtectionKeys() {}
}
