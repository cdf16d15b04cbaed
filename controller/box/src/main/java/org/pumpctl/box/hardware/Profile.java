package org.pumpctl.box.hardware;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.modbus.Field;

/**
 * A drive profile's file: what the engine needs, and what the technician does.
 *
 * @param unconfirmed what no source bears out, or was left out for that reason
 */
public record Profile(
    String name,
    DriveProfile protocol,
    List<Setting> settings,
    List<String> unconfirmed,
    Map<Integer, String> exceptions) {

  /** A parameter to set on the drive. A comm-loss one stops the motor when the controller dies. */
  public record Setting(
      String parameter, String value, String why, boolean commLoss, @Nullable Safe safe) {}

  /**
   * Where a parameter is read, and the counts that stop the motor: those listed, or else 1 to
   * {@code most}.
   */
  public record Safe(Field field, List<Long> values, int most) {
    public boolean holds(double count) {
      return values.isEmpty() ? count >= 1 && count <= most : values.contains((long) count);
    }
  }
}
