package org.pumpctl.model.key;

import java.util.Map;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec.Signal;
import org.pumpctl.model.units.Dimension;

/** The keys of a sensor, but for those of its input. */
public final class SensorKeys {
  static final Keys KEYS = new Keys("sensors.NAME.");

  public static final Key.Choice<Measure> MEASURES =
      KEYS.atRestart(
              "`\"pressure\"`, `\"level\"`, `\"flow\"`, `\"power\"`, `\"current\"`, `\"temperature\"` or `\"switch\"`.")
          .needed(
              "\"pressure\", \"level\", \"flow\", \"power\", \"current\", \"temperature\" or \"switch\"")
          .terms("transmitter")
          .choice("measures", Keys.words(Measure.values()));
  public static final Key.Choice<Signal> SIGNAL =
      KEYS.atRestart(
              "`\"4-20 mA\"`, `\"0-10 V\"` or `\"0.5-4.5 V\"`. Leave it out where a register holds the value itself.")
          .usually("needed on a converter")
          .terms("transmitter")
          .choice(
              "signal",
              Map.of(
                  "4-20 mA", Signal.CURRENT_4_20,
                  "0-10 V", Signal.VOLTAGE_0_10,
                  "0.5-4.5 V", Signal.VOLTAGE_05_45));
  public static final Key RANGE =
      KEYS.atRestart(
              "Two values. A reading over 2.5 % of the span below it or 6.25 % above it has failed, as 3.6 mA and 21 mA have.")
          .usually("needed with a signal")
          .terms("transmitter")
          .custom("range");
  public static final Key.Quantity MOUNTED_AT =
      KEYS.atRestart(
              "For a level measured from above, the sensor's height over level zero. `range` is then the distance.")
          .terms("ultrasonic")
          .quantity("mounted_at", Dimension.LENGTH, "0.05 m", "1000 m");
  public static final Key.Real GAIN =
      KEYS.key(
              "The reading is multiplied by this, from {least} to {most}. `pumpctl calibrate` sets it.")
          .terms("calibration")
          .real("gain", 0.5, 2, 1);
  public static final Key OFFSET =
      KEYS.key("Then this is added, up to half of the range. `pumpctl calibrate` sets it.")
          .usually("0")
          .terms("calibration")
          .custom("offset");
  public static final Key.Quantity ON_DELAY =
      KEYS.key(
              "How long a switch must be active before that counts. Time in which it is released takes back half as much. Its first reading counts at once.")
          .quantity("on_delay", Dimension.TIME, "0 s", "1 h", "0 s");
  public static final Key.Quantity OFF_DELAY =
      KEYS.key("How long it must be released before that counts.")
          .quantity("off_delay", Dimension.TIME, "0 s", "1 h", "0 s");
  public static final Key TRIPS_AT =
      KEYS.key(
              "The level or pressure at which a switch changes, for the simulator and for estimates. Floats whose levels are in the wrong order for their jobs are an error. As a flow, it makes a simulated zone's switch active from that demand on.")
          .terms("float", "pressure switch")
          .custom("trips_at");

  private SensorKeys() {}
}
