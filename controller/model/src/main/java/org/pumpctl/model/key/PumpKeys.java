package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** The keys of a pump, which [pump_defaults] takes too. */
public final class PumpKeys {
  static final Keys KEYS = new Keys();

  public static final Key.File CURVE =
      KEYS.key(
              "pumps.NAME.curve",
              "A [curve file](data-files.md). `#NAME` after it chooses one of several.")
          .terms("nameplate")
          .file();
  public static final Key.Quantity RATED_FLOW =
      KEYS.key(
              "pumps.NAME.rated_flow",
              "From the nameplate. A pump with its own takes no default `curve`. Pulse mode takes it as constant, and speed mode assumes a typical curve through it.")
          .usually("needed with no `curve`")
          .terms("nameplate")
          .quantity(Dimension.FLOW, "1 l/h", "100 m3/s");
  public static final Key.Quantity RATED_POWER =
      KEYS.key("pumps.NAME.rated_power", "From the nameplate.")
          .usually("needed with no `curve`")
          .terms("nameplate")
          .quantity(Dimension.POWER, "1 W", "100000 kW");
  public static final Key.Quantity RATED_HEAD =
      KEYS.key(
              "pumps.NAME.rated_head",
              "Places that typical curve, and brings it into pulse mode too.")
          .usually("the head at 65 % efficiency")
          .terms("nameplate", "depth")
          .quantity(Dimension.LENGTH, "0.1 m", "5000 m");
  public static final Key.Quantity RATED_SPEED =
      KEYS.key("pumps.NAME.rated_speed", "Lets `min_speed` and `max_speed` be given in rpm.")
          .quantity(Dimension.ROTATION, "50 rpm", "50000 rpm");
  public static final Key.Option<Boolean> MOTOR =
      KEYS.key(
              "pumps.NAME.motor",
              "Or `\"submersible\"`, for a borehole motor, which has [defaults of its own](panel.md#wells).")
          .terms("submersible")
          .option(Map.of("standard", false, "submersible", true), "standard");
  public static final Key.Flag STANDBY =
      KEYS.key(
              "pumps.NAME.standby",
              "Whether it runs only in place of one that is out, for a level alarm, and for exercise.")
          .terms("standby")
          .flag(false);
  public static final Key MIN_SPEED =
      KEYS.key("pumps.NAME.min_speed", "The least speed of a drive, in %, Hz or rpm.")
          .usually("30 %; 30 Hz for a submersible")
          .terms("VFD", "hertz")
          .custom();
  public static final Key MAX_SPEED =
      KEYS.key("pumps.NAME.max_speed", "The highest speed of a drive.")
          .usually("100 %")
          .terms("VFD", "hertz")
          .custom();
  public static final Key SKIP_BANDS =
      KEYS.key(
              "pumps.NAME.skip_bands",
              "Speeds that its drive [never holds](drives.md#skip-bands), in %, rpm or Hz, as in `[\"62 % to 66 %\"]`.")
          .terms("acceleration")
          .custom();
  public static final Key.Quantity RAMP =
      KEYS.key("pumps.NAME.ramp", "The drive's time from standstill to rated speed.")
          .usually("5 s; for a submersible, 1 s to 30 Hz")
          .terms("PID", "VFD", "acceleration")
          .quantity(Dimension.TIME, "0 s", "10 min");
  public static final Key.Whole MAX_STARTS_PER_HOUR =
      KEYS.key(
              "pumps.NAME.max_starts_per_hour",
              "In any sliding hour. A stated limit holds, while the default [gives way](protection.md#start-limits) to a pump that is needed.")
          .usually("20, or 60 for a drive in speed mode")
          .terms("short cycling")
          .whole(1, 3600, -1);
  public static final Key.Whole MAX_STARTS_PER_DAY =
      KEYS.key("pumps.NAME.max_starts_per_day", "In any sliding day.")
          .usually("no limit")
          .terms("short cycling")
          .whole(1, 86_400, 0);
  public static final Key.Quantity MIN_RUN =
      KEYS.key("pumps.NAME.min_run", "The shortest run, unless a protection ends it.")
          .usually("5 s; 1 min for a submersible")
          .terms("short cycling")
          .quantity(Dimension.TIME, "0 s", "24 h");
  public static final Key.Quantity MIN_REST =
      KEYS.key("pumps.NAME.min_rest", "The shortest time between a stop and a start.")
          .terms("short cycling")
          .quantity(Dimension.TIME, "0 s", "24 h", "5 s");
  public static final Key.Quantity MAX_RUN =
      KEYS.key("pumps.NAME.max_run", "The longest unbroken run of this pump.")
          .usually("`protection.max_run`")
          .quantity(Dimension.TIME, "5 s", "365 d");
  public static final Key.Sensor RUN_SWITCH =
      KEYS.key(
              "pumps.NAME.run_switch",
              "A [switch](wiring.md#switches) that is active while its contactor is closed.")
          .terms("contactor")
          .sensor(Measure.SWITCH);
  public static final Key.Sensor OVERLOAD_SWITCH =
      KEYS.key("pumps.NAME.overload_switch", "One that is active when its overload has tripped.")
          .terms("overload")
          .sensor(Measure.SWITCH);
  public static final Key.Sensor AUTO_SWITCH =
      KEYS.key(
              "pumps.NAME.auto_switch",
              "One that is active while its hand-off-auto switch is at auto.")
          .terms("HOA")
          .sensor(Measure.SWITCH);
  public static final Key.Sensor THERMAL_SWITCH =
      KEYS.key("pumps.NAME.thermal_switch", "One that is active while its motor is too hot.")
          .terms("overload")
          .sensor(Measure.SWITCH);
  public static final Key.Sensor LEAK_SWITCH =
      KEYS.key("pumps.NAME.leak_switch", "One that is active while there is water behind its seal.")
          .terms("overload")
          .sensor(Measure.SWITCH);
  public static final Key.Sensor POWER_SENSOR =
      KEYS.key("pumps.NAME.power_sensor", "A meter of its power alone.").sensor(Measure.POWER);

  private PumpKeys() {}
}
