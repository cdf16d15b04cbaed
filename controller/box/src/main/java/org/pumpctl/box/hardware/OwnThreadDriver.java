package org.pumpctl.box.hardware;

import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.input.FileSensor;
import org.pumpctl.hal.input.UltrasonicSensor;
import org.pumpctl.model.station.input.NumberFile;
import org.pumpctl.model.station.input.Ultrasonic;

/**
 * Numbers in files, and serial ultrasonic sensors. Each has a thread, so that one which hangs holds
 * up no other.
 */
final class OwnThreadDriver extends Driver<DeviceThread> {
  OwnThreadDriver() {
    input(
        NumberFile.class,
        (user, port, spec) ->
            keep(
                new FileSensor(
                    port.file(),
                    port.value()::of,
                    port.value().expected(),
                    Math.min(1, user.station().scanS()),
                    Clock.SYSTEM)));
    input(
        Ultrasonic.class,
        (user, port, spec) ->
            keep(new UltrasonicSensor(ModbusDriver.line(port.serialLine()), Clock.SYSTEM)));
  }

  private <S extends DeviceThread & Sensor> Sensor keep(S sensor) {
    threads.put(sensor, sensor);
    return sensor;
  }
}
