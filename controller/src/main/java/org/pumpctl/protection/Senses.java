package org.pumpctl.protection;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.Control;
import org.pumpctl.station.Debouncer;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Permit;
import org.pumpctl.station.SensorSpec;

/** Vets the readings that control goes by, and brings in the backup sensor. */
final class Senses {
  private final Scene scene;
  private final @Nullable SensorWatch main;
  private final @Nullable SensorWatch backup;
  private final Debouncer unread;
  private boolean onBackup;
  private boolean blind;

  Senses(Scene scene) {
    this.scene = scene;
    SensorSpec spare = scene.control.backup();
    main = scene.sensor == null ? null : new SensorWatch(scene, scene.sensor);
    backup = main == null || spare == null ? null : new SensorWatch(scene, spare);
    unread = Debouncer.ofDropouts(scene.responses.sensorFaultS(), 1);
  }

  List<Lockout> lockouts() {
    return Stream.of(main, backup)
        .filter(Objects::nonNull)
        .flatMap(watch -> watch.lockouts().stream())
        .toList();
  }

  /** The inputs, in which the controlled sensor has the best value that there is for it. */
  Inputs vet(Inputs inputs) {
    double value = main == null ? Double.NaN : main.update(inputs);
    double spare = backup == null ? Double.NaN : backup.update(inputs);
    onBackup = Double.isNaN(value) && !Double.isNaN(spare);
    Control.Switches switches = scene.control.switches();
    boolean switched =
        switches != null
            && !Double.isNaN(inputs.value(switches.start()))
            && (switches.stop() == null || !Double.isNaN(inputs.value(switches.stop())));
    boolean nothing = Double.isNaN(value) && !onBackup && !switched;
    if (nothing && main != null && main.distrusted()) {
      unread.set(true);
    }
    blind = unread.update(inputs.timeS(), nothing);
    return scene.sensor == null ? inputs : inputs.with(scene.sensor, onBackup ? spare : value);
  }

  /** Whether neither a sensor nor the switches are left to control by. */
  boolean blind() {
    return blind;
  }

  /** The watch on the sensor in use; null if there is none. */
  @Nullable SensorWatch inUse() {
    return onBackup ? backup : main;
  }

  /**
   * Whether the reading in use has ceased to change, so that nothing else should be judged by it.
   */
  boolean frozen() {
    SensorWatch watch = inUse();
    return watch != null && watch.stillness().frozen();
  }

  /** The same, of a reading that was jittering until then. */
  boolean gagged() {
    SensorWatch watch = inUse();
    return watch != null && frozen() && watch.grain().wasLively();
  }

  Permit.Steer steer(int barred, boolean free) {
    SensorWatch watch = inUse();
    if (watch != null && free && !Double.isNaN(scene.value())) {
      return watch.stillness().steer(barred);
    }
    if (watch != null) {
      watch.stillness().giveWay();
    }
    return Permit.Steer.NONE;
  }
}
