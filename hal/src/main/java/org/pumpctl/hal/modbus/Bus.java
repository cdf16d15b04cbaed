package org.pumpctl.hal.modbus;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.Threads;
import org.pumpctl.hal.modbus.link.Link;
import org.pumpctl.hal.modbus.link.SerialWire;

/** The thread of one Modbus line. However it ends, its last act is to turn its outputs off. */
public final class Bus {
  /** Long enough to outlast the link's longest wait between two tries at reopening. */
  private static final double OFF_PATIENCE_S = 2.5;

  private final Clock clock = Clock.SYSTEM;
  private final Link link;
  private final Poller poller;
  private final double periodS;
  private final Thread thread;
  private final Semaphore news = new Semaphore(0);
  private final CountDownLatch polled = new CountDownLatch(1);
  private final Map<Actuator, String> unconfirmed = new ConcurrentHashMap<>();
  private volatile boolean closing;

  /** Nothing is opened before {@link #start}. */
  public Bus(String name, Link link, double periodS) {
    this.link = link;
    this.periodS = periodS;
    poller = new Poller(link, clock);
    thread = new Thread(this::work, "bus " + name);
    thread.setDaemon(true);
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
    Actuator actuator = builder.apply(news::release);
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

  public synchronized void start() {
    if (thread.getState() == Thread.State.NEW) {
      thread.start();
    }
  }

  /** The requests that have gone unanswered, or were answered wrongly. */
  public long errors() {
    return link.errors();
  }

  /** Whether its thread has ended unasked. */
  public boolean died() {
    return thread.getState() == Thread.State.TERMINATED && !closing;
  }

  /** Waits until each device has been asked once, or until a time on {@link Clock#SYSTEM}. */
  public void awaitFirstRound(double deadlineS) throws InterruptedException {
    polled.await(nanosUntil(deadlineS), TimeUnit.NANOSECONDS);
  }

  private void work() {
    try {
      double dueS = clock.nowS();
      while (!closing) {
        if (clock.nowS() >= dueS) {
          dueS = clock.nowS() + periodS;
          poller.round(() -> closing);
          polled.countDown();
        } else if (news.tryAcquire(nanosUntil(dueS), TimeUnit.NANOSECONDS) && !closing) {
          poller.writeUrgent();
        }
      }
    } catch (InterruptedException e) {
      // The flag stays clear, as it would cut short the waits for the devices' last replies.

    } finally {
      poller.switchOff(
          OFF_PATIENCE_S,
          (actuator, fault) -> unconfirmed.compute(actuator, (any, before) -> fault));
    }
  }

  /**
   * Has the thread turn every output off and end, even if it never polled. Commands no longer
   * count.
   */
  public void close() {
    closing = true;
    start();
    news.release();
  }

  /** Waits for the thread to end, or until a time on {@link Clock#SYSTEM}. */
  public void awaitClosed(double deadlineS) {
    Threads.awaitEnd(thread, clock, deadlineS);
  }

  /** Why an output of this bus is not known to be off after closing; null if it is. */
  public @Nullable String notOff(PumpOutput output) {
    return output instanceof Actuator actuator ? unconfirmed.get(actuator) : null;
  }

  private long nanosUntil(double deadlineS) {
    return (long) ((deadlineS - clock.nowS()) * 1e9);
  }
}
