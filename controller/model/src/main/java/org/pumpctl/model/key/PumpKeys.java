package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** The keys of a pump, which [pump_defaults] takes too. */
public final class PumpKeys {
  static final Keys KEYS = new Keys("pumps.NAME.");

  public static final Key.File CURVE =
      KEYS.key("A [curve file](data-files.md). `#NAME` after it chooses one of several.")
          .terms("nameplate")
          .file("curve");
  public static final Key.Quantity RATED_FLOW =
      KEYS.key(
              "From the nameplate. A pump with its own takes no default `curve`. Pulse mode takes it as constant, and speed mode assumes a typical curve through it.")
          .usually("needed with no `curve`")
          .terms("nameplate")
          .quantity("rated_flow", Dimension.FLOW, "1 l/h", "100 m3/s");
  public static final Key.Quantity RATED_POWER =
      KEYS.key("From the nameplate.")
          .usually("needed with no `curve`")
          .terms("nameplate")
          .quantity("rated_power", Dimension.POWER, "1 W", "100000 kW");
  public static final Key.Quantity RATED_HEAD =
      KEYS.key("Places that typical curve, and brings it into pulse mode too.")
          .usually("the head at 65 % efficiency")
          .terms("nameplate", "depth")
          .quantity("rated_head", Dimension.LENGTH, "0.1 m", "5000 m");
  public static final Key.Quantity RATED_SPEED =
      KEYS.key("Lets `min_speed` and `max_speed` be given in rpm.")
          .quantity("rated_speed", Dimension.ROTATION, "50 rpm", "50000 rpm");
  public static final Key.Option<Boolean> MOTOR =
      KEYS.key(
              "Or `\"submersible\"`, for a borehole motor, which has [defaults of its own](panel.md#wells).")
          .terms("submersible")
          .option("motor", Map.of("standard", false, "submersible", true), "standard");
  public static final Key.Flag STANDBY =
      KEYS.key(
              "Whether it runs only in place of one that is out, for a level alarm, and for exercise.")
          .terms("standby")
          .flag("standby", false);
  public static final Key.Flag JOCKEY =
      KEYS.key(
              "Whether it is a small pump that [carries small demand alone](duties.md#a-jockey-pump), from `start` to `stop`, and stands while the others run.")
          .terms("jockey")
          .flag("jockey", false);
  public static final Key.Flag BATTERY =
      KEYS.key(
              "Whether it [needs no mains](duties.md#a-battery-pump). It is then a standby, and `power_switch` does not hold it.")
          .terms("standby")
          .flag("battery", false);
  public static final Key.Sensor DRY_RUN_SWITCH =
      KEYS.key(
              "For a pump with [a source of its own](duties.md#a-source-for-each-pump), a switch that is active while that is dry. It stops only this pump.")
          .sensor("dry_run_switch", Measure.SWITCH);
  public static final Key.Sensor FLOW_SENSOR =
      KEYS.key("A meter of its flow alone.")
          .terms("flow meter")
          .sensor("flow_sensor", Measure.FLOW);
  public static final Key.Quantity STATIC_HEAD =
      KEYS.key("The lift from its own source.")
          .usually("`system.static_head`")
          .terms("depth")
          .quantity("static_head", Dimension.LENGTH, "-5000 m", "5000 m");
  public static final Key MIN_SPEED =
      KEYS.key("The least speed of a drive, in %, Hz or rpm.")
          .usually("30 %; 30 Hz for a submersible")
          .terms("VFD", "hertz")
          .custom("min_speed");
  public static final Key MAX_SPEED =
      KEYS.key("The highest speed of a drive.")
          .usually("100 %")
          .terms("VFD", "hertz")
          .custom("max_speed");
  public static final Key SKIP_BANDS =
      KEYS.key(
              "Speeds that its drive [never holds](drives.md#skip-bands), in %, rpm or Hz, as in `[\"62 % to 66 %\"]`.")
          .terms("acceleration")
          .custom("skip_bands");
  public static final Key.Quantity RAMP =
      KEYS.key("The drive's time from standstill to rated speed.")
          .usually("5 s; for a submersible, 1 s to 30 Hz")
          .terms("PID", "VFD", "acceleration")
          .quantity("ramp", Dimension.TIME, "0 s", "10 min");
  public static final Key.Whole MAX_STARTS_PER_HOUR =
      KEYS.key(
              "In any sliding hour. A stated limit holds, while the default [gives way](protection.md#start-limits) to a pump that is needed.")
          .usually("20, or 60 for a drive in speed mode")
          .terms("short cycling")
          .whole("max_starts_per_hour", 1, 3600, -1);
  public static final Key.Whole MAX_STARTS_PER_DAY =
      KEYS.key("In any sliding day.")
          .usually("no limit")
          .terms("short cycling")
          .whole("max_starts_per_day", 1, 86_400, 0);
  public static final Key.Quantity MIN_RUN =
      KEYS.key("The shortest run, unless a protection ends it.")
          .usually("5 s; 1 min for a submersible")
          .terms("short cycling")
          .quantity("min_run", Dimension.TIME, "0 s", "24 h");
  public static final Key.Quantity MIN_REST =
      KEYS.key("The shortest time between a stop and a start.")
          .terms("short cycling")
          .quantity("min_rest", Dimension.TIME, "0 s", "24 h", "5 s");
  public static final Key.Quantity MAX_RUN =
      KEYS.key("The longest unbroken run of this pump.")
          .usually("`protection.max_run`")
          .quantity("max_run", Dimension.TIME, "5 s", "365 d");
  public static final Key.Sensor RUN_SWITCH =
      KEYS.key("A [switch](wiring.md#switches) that is active while its contactor is closed.")
          .terms("contactor")
          .sensor("run_switch", Measure.SWITCH);
  public static final Key.Sensor OVERLOAD_SWITCH =
      KEYS.key("One that is active when its overload has tripped.")
          .terms("overload")
          .sensor("overload_switch", Measure.SWITCH);
  public static final Key.Sensor AUTO_SWITCH =
      KEYS.key("One that is active while its hand-off-auto switch is at auto.")
          .terms("HOA")
          .sensor("auto_switch", Measure.SWITCH);
  public static final Key.Sensor THERMAL_SWITCH =
      KEYS.key("One that is active while its motor is too hot.")
          .terms("overload")
          .sensor("thermal_switch", Measure.SWITCH);
  public static final Key.Sensor LEAK_SWITCH =
      KEYS.key("One that is active while there is water behind its seal.")
          .terms("overload")
          .sensor("leak_switch", Measure.SWITCH);
  public static final Key.Sensor POWER_SENSOR =
      KEYS.key("A meter of its power alone.").sensor("power_sensor", Measure.POWER);
  public static final Key.Quantity MIN_POWER =
      KEYS.key("Under this power at rated speed, the pump is taken to run dry, and is stopped.")
          .usually("from what it has been seen to draw")
          .terms("underload")
          .quantity("min_power", Dimension.POWER, "1 W", "100000 kW");
  public static final Key.Quantity MAX_POWER =
      KEYS.key("Over this power, it is stopped with `overload`.")
          .usually("from what it has been seen to draw")
          .terms("overload", "overcurrent")
          .quantity("max_power", Dimension.POWER, "1 W", "100000 kW");

  private PumpKeys() {}
}
