package org.pumpctl.box.hardware;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.modbus.Field;

/**
 * What an output says of itself while no controller drives it.
 *
 * @param on 1 or 0
 * @param drive null for what is not a drive on a bus
 */
public record Readback(Sensor on, @Nullable OfDrive drive) {
  /** {@code tripped} is 1 or 0. The settings are those that can be read, each as its count. */
  public record OfDrive(
      Profile profile,
      Sensor tripped,
      @Nullable Sensor faultCode,
      Map<Profile.Setting, Sensor> settings) {}

  /** That of a drive, given the means to read one of its fields. */
  static Readback of(Profile profile, Function<Field, Sensor> sensor) {
    Function<DriveProfile.Condition, Sensor> condition =
        each -> sensor.apply(each.field()).map(word -> each.holds(word) ? 1 : 0);
    Map<Profile.Setting, Sensor> settings = new HashMap<>();
    for (Profile.Setting setting : profile.settings()) {
      if (setting.safe() != null) {
        settings.put(setting, sensor.apply(setting.safe().field()));
      }
    }
    DriveProfile.FaultCodes faults = profile.protocol().readings().faults();
    return new Readback(
        condition.apply(profile.protocol().running()),
        new OfDrive(
            profile,
            condition.apply(profile.protocol().tripped()),
            faults == null ? null : sensor.apply(faults.field()),
            settings));
  }
}
