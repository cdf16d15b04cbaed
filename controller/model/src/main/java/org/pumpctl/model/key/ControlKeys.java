package org.pumpctl.model.key;

import java.util.List;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.units.Dimension;

/** The keys of [control]. */
public final class ControlKeys {
  static final Keys KEYS = new Keys("control.");

  public static final Key.Choice<Control.Mode> MODE =
      KEYS.key("`\"pulse\"` or `\"speed\"`. [Control](control.md) explains both.")
          .needed("\"pulse\" or \"speed\"")
          .terms("on/off control", "constant pressure")
          .choice("mode", Keys.words(Control.Mode.values()));
  public static final Key.Sensor SENSOR =
      KEYS.key("The name of a pressure or a level sensor; in speed mode also of a flow sensor.")
          .usually("needed, unless switches are used")
          .terms("transmitter")
          .sensor("sensor", Measure.PRESSURE, Measure.LEVEL, Measure.FLOW);
  public static final Key BACKUP_SENSOR =
      KEYS.key("Another sensor of the same value, used while the first has failed or stuck.")
          .custom("backup_sensor");
  public static final Key SETPOINT =
      KEYS.key("The value to hold.")
          .usually("needed in speed mode")
          .terms("constant pressure")
          .custom("setpoint");
  public static final Key START =
      KEYS.key(
              "Where a pump starts. The station fills when this is below `stop`, and empties when it is above. In speed mode the two let it sleep at low demand.")
          .usually("needed in pulse mode, unless switches are used")
          .terms("cut-in", "differential", "sleep")
          .custom("start");
  public static final Key STOP =
      KEYS.key("Where a pump stops.")
          .usually("needed with `start`")
          .terms("cut-out", "differential", "sleep")
          .custom("stop");
  public static final Key.Quantity FRICTION_LOSS =
      KEYS.key(
              "For [proportional pressure](control.md#speed-mode): what the main loses on the way to the far tap. `setpoint`, `start` and `stop` rise by up to this with demand.")
          .terms("proportional pressure")
          .quantity("friction_loss", Dimension.PRESSURE, "0 bar", "100 bar");
  public static final Key.Quantity FRICTION_FLOW =
      KEYS.key("The flow at which it loses that much.")
          .usually("needed with `friction_loss`")
          .terms("proportional pressure")
          .quantity("friction_flow", Dimension.FLOW, "1 l/h", "1000 m3/s");
  public static final Key.Sensor START_SWITCH =
      KEYS.key(
              "A switch that is active when a start is due. Beside a sensor, it takes over when that fails.")
          .usually("needed with `stop_switch`")
          .terms("cut-in", "float", "pressure switch")
          .sensor("start_switch", Measure.SWITCH);
  public static final Key.Sensor STOP_SWITCH =
      KEYS.key(
              "One that is active when a stop is due. With none, pumps run while `start_switch` is active.")
          .terms("cut-out", "float", "pressure switch")
          .sensor("stop_switch", Measure.SWITCH);
  public static final Key.Choice<Control.Direction> DIRECTION =
      KEYS.atRestart("`\"fill\"` or `\"empty\"`. State it for a tank on switches.")
          .usually("from `start` and `stop`; else `\"fill\"` for a vessel or in speed mode")
          .terms("pump-up")
          .choice("direction", Keys.words(Control.Direction.values()));
  public static final Key LAG_SWITCHES =
      KEYS.key(
              "The floats at which the second and later pumps start, as in `[\"lag\"]`. [All run to the stop](panel.md#duty).")
          .terms("float", "lead")
          .custom("lag_switches");
  public static final Key LAG_STARTS =
      KEYS.key("The same as levels or pressures past `start`, as in `[\"1.6 m\"]`.")
          .terms("lead")
          .custom("lag_starts");
  public static final Key.Quantity LAG_DELAY =
      KEYS.key(
              "How long `start_switch` stays active before one more pump joins. With `lag_switches` it counts from the last of those, unless it is stated.")
          .usually("60 s, or 10 s with a vessel; ten times that with one switch")
          .terms("lead")
          .quantity("lag_delay", Dimension.TIME, "1 s", "24 h");
  public static final Key.Quantity START_GAP =
      KEYS.key("The least time between two starts.")
          .usually("1 s, or 0.5 s if all pumps have drives")
          .terms("water hammer")
          .quantity("start_gap", Dimension.TIME, "10 ms", "10 min");
  public static final Key.Quantity STOP_GAP =
      KEYS.key("The least time between two planned stops, against water hammer.")
          .terms("water hammer")
          .quantity("stop_gap", Dimension.TIME, "0 s", "10 min", "0 s");
  public static final Key.Whole MAX_RUNNING =
      KEYS.key("The most pumps at once, even at high level.")
          .usually("all pumps")
          .terms("lead")
          .whole("max_running", 1, Pump.MAX_COUNT, -1);
  public static final Key.Sensor ENABLE_SWITCH =
      KEYS.key(
              "While this switch is not active, [every pump stands](panel.md#inputs) with no alarm.")
          .terms("remote stop")
          .sensor("enable_switch", Measure.SWITCH);
  public static final Key.Quantity MAX_STANDING =
      KEYS.key(
              "A wet well is [pumped down](panel.md#sewage) after this long, so that it does not turn septic.")
          .terms("lift station")
          .limit("max_standing", Dimension.TIME, "1 min", "365 d");
  public static final Key.Quantity PUMP_DOWN_EVERY =
      KEYS.key("The time between two cleaning runs past `stop`.")
          .usually("never")
          .limit("pump_down.every", Dimension.TIME, "1 min", "365 d");
  public static final Key.Quantity PUMP_DOWN_RUN_ON =
      KEYS.key("How long one goes on past `stop`, up to {most}.")
          .quantity("pump_down.run_on", Dimension.TIME, "1 s", "5 min", "10 s");
  public static final Key.Quantity FLUSH =
      KEYS.key(
              "Each start from rest, and each exercise, [runs at full speed](duties.md#a-flush) for this long.")
          .terms("lift station")
          .quantity("flush", Dimension.TIME, "0 s", "10 min", "0 s");
  public static final Key.Quantity DOSE_RUN =
      KEYS.key(
              "The length of a [timed dose](duties.md#timed-doses), which is given while there is water past `stop`. High level still pumps.")
          .usually("no doses")
          .terms("timed dosing")
          .limit("dose.run", Dimension.TIME, "1 s", "24 h");
  public static final Key.Quantity DOSE_EVERY =
      KEYS.key("The time from one dose to the next.")
          .usually("needed with `dose.run`")
          .terms("timed dosing")
          .limit("dose.every", Dimension.TIME, "10 s", "365 d");
  public static final Key START_SPREAD =
      KEYS.key("Each cycle starts up to this much before `start`, against a ring of fat.")
          .usually("0")
          .terms("lift station")
          .custom("start_spread");
  public static final Key RESERVE =
      KEYS.key(
              "A level between `start` and `stop` that a plan for the prices [must keep](prices.md#keeping-a-reserve).")
          .usually("`start`")
          .terms("fire reserve")
          .custom("reserve");
  public static final Key.Quantity ROTATE_AFTER =
      KEYS.key("An unbroken run after which a less used twin takes over.")
          .terms("alternation")
          .quantity("rotate_after", Dimension.TIME, "10 min", "365 d", "12 h");
  public static final Key.Choice<FaultResponses.Blind> ON_SENSOR_FAULT =
      KEYS.key("Another place for `protection.on_sensor_fault`.")
          .choice("on_sensor_fault", ProtectionKeys.ON_SENSOR_FAULT.choices());

  /** A strategy gets these from the panel's {@code DutyTimes}, so they need no reader. */
  public static final List<Key.Quantity> DUTY_TIMES =
      List.of(MAX_STANDING, PUMP_DOWN_EVERY, PUMP_DOWN_RUN_ON, FLUSH, DOSE_RUN, DOSE_EVERY);

  private ControlKeys() {}
}
