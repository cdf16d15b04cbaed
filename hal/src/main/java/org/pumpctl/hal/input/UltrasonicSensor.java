package org.pumpctl.hal.input;

import java.io.IOException;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.Latest;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.modbus.link.SerialLine;
import org.pumpctl.hal.modbus.link.SerialWire;

/**
 * The distance from an ultrasonic sensor on a serial port, whether it sends by itself or on
 * request.
 */
public final class UltrasonicSensor extends DeviceThread implements Sensor {
  /** One that sends by itself does so at least every 0.3 s. After a longer silence, it is asked. */
  private static final double ASK_AFTER_S = 0.4;

  private static final double SILENT_S = 2;

  /**
   * A JSN-SR04T answers the first, and the AJ-SR04M, which is often sold in its place, the second.
   */
  private static final byte[] REQUESTS = {0x55, 0x01};

  private final SerialWire wire;
  private final Latest latest;
  private final EchoFrames frames = new EchoFrames();

  public UltrasonicSensor(SerialLine line, Clock clock) {
    super("ultrasonic " + line.path(), SILENT_S, clock);
    wire = new SerialWire(line);
    latest = new Latest(clock);
    SerialWire.beforePortsClose(this::close);
  }

  @Override
  public Reading read() {
    return latest.read();
  }

  @Override
  protected void work() throws InterruptedException {
    while (!closing()) {
      try {
        wire.open();
        listen();
      } catch (IOException e) {
        fail(wire + ": " + e.getMessage());
      } finally {
        wire.close();
      }
      awaitWake(clock.nowS() + SILENT_S);
    }
  }

  private void listen() throws IOException {
    byte[] bytes = new byte[256];
    double heardS = clock.nowS();
    double askedS = heardS;
    int request = 0;
    while (!closing()) {
      int count = wire.read(bytes, 0, bytes.length, ASK_AFTER_S);
      boolean framed = false;
      for (int i = 0; i < count; i++) {
        framed |= frames.add(bytes[i]);
      }
      double nowS = clock.nowS();
      if (framed) {
        heardS = nowS;
        double distanceM = frames.distanceM();
        latest.set(
            Double.isNaN(distanceM)
                ? Reading.outOfRange(
                    "it hears no echo; the water may be too near or too far, or foamy")
                : Reading.good(distanceM, 0),
            nowS);
        roundDone();
      } else if (nowS - heardS > SILENT_S) {
        fail(
            "no frame comes on "
                + wire
                + "; check its supply, that its TX goes to RX, and that it is in a serial mode");
      }
      if (nowS - Math.max(heardS, askedS) > ASK_AFTER_S) {
        request = heardS < askedS ? 1 - request : request;
        wire.write(new byte[] {REQUESTS[request]}, 1);
        askedS = nowS;
      }
    }
  }

  private void fail(String cause) {
    frames.clear();
    latest.set(Reading.disconnected(cause), 0);
    roundDone();
  }
}
