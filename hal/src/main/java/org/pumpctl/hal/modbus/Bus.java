package org.pumpctl.hal.modbus;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.modbus.link.Link;
import org.pumpctl.hal.modbus.link.SerialWire;

/** The thread of one Modbus line. However it ends, its last act is to turn its outputs off. */
public final class Bus extends DeviceThread {
  /** Long enough to outlast the link's longest wait between two tries at reopening. */
  private static final double OFF_PATIENCE_S = 2.5;

  private final Link link;
  private final Poller poller;
  private final Map<Actuator, String> unconfirmed = new ConcurrentHashMap<>();

  /** Nothing is opened before {@link #start}. */
  public Bus(String name, Link link, double periodS) {
    super("bus " + name, periodS, Clock.SYSTEM);
    this.link = link;
    poller = new Poller(link, clock);
    if (link.isSerial()) {
      SerialWire.beforePortsClose(
          () -> {
            close();
            awaitClosed(clock.nowS() + 4 * OFF_PATIENCE_S);
          });
    }
  }

  public Sensor sensor(int unit, Field field) {
    return poller.unit(unit).sensor(field);
  }

  /** Adds an output, which is built with the means to tell this bus of an urgent command. */
  public Actuator attach(int unit, Function<Runnable, Actuator> builder) {
    Actuator actuator = builder.apply(this::wake);
    poller.unit(unit).attach(actuator);
    unconfirmed.put(actuator, "its bus did not get as far as trying");
    return actuator;
  }

  /**
   * Says that a device is a drive, which may trip on an address that it does not know, and gives
   * the meanings of its exception codes where they are not the standard's.
   */
  public void declareDrive(int unit, Map<Integer, String> meanings) {
    poller.unit(unit).declareDrive(meanings);
  }

  /** The requests that have gone unanswered, or were answered wrongly. */
  public long errors() {
    return link.errors();
  }

  @Override
  protected void work() throws InterruptedException {
    double dueS = clock.nowS();
    while (!closing()) {
      if (clock.nowS() >= dueS) {
        dueS = clock.nowS() + periodS;
        poller.round(this::closing);
        roundDone();
      } else if (awaitWake(dueS) && !closing()) {
        poller.writeUrgent();
      }
    }
  }

  @Override
  protected void switchOff() {
    poller.switchOff(
        OFF_PATIENCE_S, (actuator, fault) -> unconfirmed.compute(actuator, (any, before) -> fault));
  }

  /** Why an output of this bus is not known to be off after closing; null if it is. */
  public @Nullable String notOff(Actuator output) {
    return unconfirmed.get(output);
  }
}
