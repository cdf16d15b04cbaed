package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.panel.PanelOutput.Shows;
import org.pumpctl.model.units.Dimension;

/** The keys of [panel], [outputs], [profiles] and [alarms]. */
public final class PanelKeys {
  static final Keys KEYS = new Keys();

  public static final Key.Sensor SILENCE_SWITCH =
      KEYS.key("panel.silence_switch", "A button that stops the horn until a new alarm.")
          .sensor(Measure.SWITCH);
  public static final Key.Sensor TEST_SWITCH =
      KEYS.key("panel.test_switch", "One that drives every alarm output while it is held.")
          .sensor(Measure.SWITCH);
  public static final Key.Sensor RESET_SWITCH =
      KEYS.key("panel.reset_switch", "One that does as `pumpctl reset`.").sensor(Measure.SWITCH);
  public static final Key.Choice<Shows> SHOWS =
      KEYS.key(
              "outputs.NAME.shows",
              "`\"alarm\"` for a beacon, `\"horn\"`, `\"healthy\"`, `\"running\"` for a lamp, or a list of alarm codes.")
          .needed("\"alarm\", \"horn\", \"healthy\", \"running\" or a list of alarm codes")
          .terms("beacon")
          .choice(
              Map.of(
                  "alarm",
                  Shows.ALARM,
                  "horn",
                  Shows.HORN,
                  "healthy",
                  Shows.HEALTHY,
                  "running",
                  Shows.RUNNING));
  public static final Key.Text PUMP =
      KEYS.key("outputs.NAME.pump", "The pump that a run lamp shows.").usually("any pump").text();

  static {
    KEYS.port("outputs.NAME.relay", PortKeys.GPIO, "The BCM number of its relay's pin.").custom();
    PortKeys.relay(KEYS, "outputs.NAME.relay");
  }

  public static final Key FROM =
      KEYS.key(
              "profiles.NAME.from",
              "The local time from which this schedule applies, such as `\"06:00\"`.")
          .custom();
  public static final Key TO =
      KEYS.key("profiles.NAME.to", "The time at which it ends.")
          .usually("needed with `from`")
          .custom();
  public static final Key DAYS =
      KEYS.key(
              "profiles.NAME.days",
              "Such as `[\"sat\", \"sun\"]`. Alone, it means those whole days.")
          .usually("every day")
          .custom();
  public static final Key.Sensor SWITCH =
      KEYS.key(
              "profiles.NAME.switch", "A switch that must be active, as for a zone or a generator.")
          .sensor(Measure.SWITCH);
  public static final Key.Flag PAUSE =
      KEYS.key("profiles.NAME.pause", "No pumping, unless a level or pressure alarm calls for it.")
          .flag(false);
  public static final Key SETPOINT =
      KEYS.key("profiles.NAME.setpoint", "In speed mode, the value to hold.")
          .usually("`control.setpoint`")
          .custom();
  public static final Key START =
      KEYS.key("profiles.NAME.start", "Where a pump starts.")
          .usually("`control.start`, moved with the setpoint")
          .custom();
  public static final Key STOP =
      KEYS.key("profiles.NAME.stop", "Where it stops.")
          .usually("`control.stop`, moved with the setpoint")
          .custom();
  public static final Key.Whole MAX_RUNNING =
      KEYS.key("profiles.NAME.max_running", "The most pumps at once.")
          .usually("`control.max_running`")
          .whole(1, Pump.MAX_COUNT, -1);
  public static final Key.Sensor SENSOR =
      KEYS.key(
              "alarms.NAME.sensor",
              "The sensor of an alarm of your own. A switch raises it while it is active.")
          .needed("the name of one of the [sensors]")
          .sensor(Measure.values());
  public static final Key ABOVE =
      KEYS.key("alarms.NAME.above", "For any other sensor, a reading above this raises it.")
          .custom();
  public static final Key BELOW = KEYS.key("alarms.NAME.below", "So does one below this.").custom();
  public static final Key.Quantity DELAY =
      KEYS.key("alarms.NAME.delay", "How long that must last.")
          .quantity(Dimension.TIME, "0 s", "7 d", "0 s");
  public static final Key.Option<Boolean> SEVERITY =
      KEYS.key("alarms.NAME.severity", "Or `\"critical\"`.")
          .option(Map.of("warning", false, "critical", true), "warning");
  public static final Key.Text MESSAGE =
      KEYS.key("alarms.NAME.message", "Up to 200 characters.")
          .usually("says which limit is passed")
          .text();

  private PanelKeys() {}
}
