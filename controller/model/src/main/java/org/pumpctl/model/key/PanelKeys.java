package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.panel.PanelOutput.Shows;
import org.pumpctl.model.units.Dimension;

/** The keys of [panel], [outputs], [profiles] and [alarms]. */
public final class PanelKeys {
  static final Keys KEYS = new Keys("");

  public static final Key.Sensor SILENCE_SWITCH =
      KEYS.key("A button that stops the horn until a new alarm.")
          .sensor("panel.silence_switch", Measure.SWITCH);
  public static final Key.Sensor TEST_SWITCH =
      KEYS.key("One that drives every alarm output while it is held.")
          .sensor("panel.test_switch", Measure.SWITCH);
  public static final Key.Sensor RESET_SWITCH =
      KEYS.key("One that does as `pumpctl reset`.").sensor("panel.reset_switch", Measure.SWITCH);
  public static final Key.Choice<Shows> SHOWS =
      KEYS.key(
              "`\"alarm\"` for a beacon, `\"horn\"`, `\"healthy\"`, `\"running\"` for a lamp, or a list of alarm codes.")
          .usually("needed with no `switch`")
          .terms("beacon")
          .choice(
              "outputs.NAME.shows",
              Map.of(
                  "alarm", Shows.ALARM,
                  "horn", Shows.HORN,
                  "healthy", Shows.HEALTHY,
                  "running", Shows.RUNNING));
  public static final Key.Text PUMP =
      KEYS.key("The pump that a run lamp shows.").usually("any pump").text("outputs.NAME.pump");

  public static final Key.Sensor OUTPUT_SWITCH =
      KEYS.key(
              "The relay is closed while [this switch](duties.md#valves-heaters-and-dosing-pumps) is active, and open while it is unknown. With `shows` too, both must hold.")
          .terms("dosing pump", "break tank", "thermostat")
          .sensor("outputs.NAME.switch", Measure.SWITCH);
  public static final Key.Quantity BEFORE =
      KEYS.key(
              "With `shows = \"running\"`, the relay closes this long before the first pump starts.")
          .quantity("outputs.NAME.before", Dimension.TIME, "0 s", "10 min", "0 s");
  public static final Key.Quantity AFTER =
      KEYS.key("It opens this long after the last has stopped.")
          .quantity("outputs.NAME.after", Dimension.TIME, "0 s", "24 h", "0 s");
  public static final Key.Quantity MAX_ON =
      KEYS.key("After this long it opens, with a latched `max-run`.")
          .limit("outputs.NAME.max_on", Dimension.TIME, "1 s", "365 d");

  static {
    KEYS.key("The BCM number of its relay's pin.").port("outputs.NAME.relay", PortKeys.GPIO);
    PortKeys.relay(KEYS, "outputs.NAME.relay");
  }

  public static final Key FROM =
      KEYS.key("The local time from which this schedule applies, such as `\"06:00\"`.")
          .custom("profiles.NAME.from");
  public static final Key TO =
      KEYS.key("The time at which it ends.")
          .usually("needed with `from`")
          .custom("profiles.NAME.to");
  public static final Key DAYS =
      KEYS.key("Such as `[\"sat\", \"sun\"]`. Alone, it means those whole days.")
          .usually("every day")
          .custom("profiles.NAME.days");
  public static final Key.Sensor SWITCH =
      KEYS.key("A switch that must be active, as for a zone or a generator.")
          .sensor("profiles.NAME.switch", Measure.SWITCH);
  public static final Key.Flag PAUSE =
      KEYS.key("No pumping, unless a level or pressure alarm calls for it.")
          .flag("profiles.NAME.pause", false);
  public static final Key SETPOINT =
      KEYS.key("In speed mode, the value to hold.")
          .usually("`control.setpoint`")
          .custom("profiles.NAME.setpoint");
  public static final Key START =
      KEYS.key("Where a pump starts.")
          .usually("`control.start`, moved with the setpoint")
          .custom("profiles.NAME.start");
  public static final Key STOP =
      KEYS.key("Where it stops.")
          .usually("`control.stop`, moved with the setpoint")
          .custom("profiles.NAME.stop");
  public static final Key.Whole MAX_RUNNING =
      KEYS.key("The most pumps at once.")
          .usually("`control.max_running`")
          .whole("profiles.NAME.max_running", 1, Pump.MAX_COUNT, -1);
  public static final Key.Sensor SENSOR =
      KEYS.key("The sensor of an alarm of your own. A switch raises it while it is active.")
          .needed("the name of one of the [sensors]")
          .sensor("alarms.NAME.sensor", Measure.values());
  public static final Key ABOVE =
      KEYS.key("For any other sensor, a reading above this raises it.").custom("alarms.NAME.above");
  public static final Key BELOW = KEYS.key("So does one below this.").custom("alarms.NAME.below");
  public static final Key.Quantity DELAY =
      KEYS.key("How long that must last.")
          .quantity("alarms.NAME.delay", Dimension.TIME, "0 s", "7 d", "0 s");
  public static final Key.Option<Boolean> SEVERITY =
      KEYS.key("Or `\"critical\"`.")
          .option("alarms.NAME.severity", Map.of("warning", false, "critical", true), "warning");
  public static final Key.Text MESSAGE =
      KEYS.key("Up to 200 characters.")
          .usually("says which limit is passed")
          .text("alarms.NAME.message");

  private PanelKeys() {}
}
