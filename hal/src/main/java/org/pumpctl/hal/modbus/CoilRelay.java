package org.pumpctl.hal.modbus;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.LatestStatus;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.modbus.link.NoContact;
import org.pumpctl.hal.modbus.link.Reply;
import org.pumpctl.hal.modbus.link.Request;
import org.pumpctl.hal.modbus.link.Table;

/**
 * A relay in an I/O module. Its coil is rewritten and read back on every poll, as a module may lose
 * its state, or acknowledge a write that it ignores.
 */
public final class CoilRelay implements Actuator {
  private final int address;
  private final boolean activeHigh;
  private final Clock clock;
  private final Runnable wakeBus;
  private final LatestStatus status;
  private volatile boolean wanted;
  private boolean tried;
  private @Nullable String writeFault;

  public CoilRelay(int address, boolean activeHigh, Clock clock, Runnable wakeBus) {
    this.address = address;
    this.activeHigh = activeHigh;
    this.clock = clock;
    this.wakeBus = wakeBus;
    status = new LatestStatus(clock);
  }

  @Override
  public void run(double speed) {
    command(true);
  }

  @Override
  public void stop() {
    command(false);
  }

  private void command(boolean on) {
    if (wanted != on) {
      wanted = on;
      wakeBus.run();
    }
  }

  @Override
  public Optional<PumpStatus> status() {
    return status.get();
  }

  @Override
  public boolean urgent() {
    return wanted != tried;
  }

  @Override
  public void write(Endpoint unit) throws NoContact {
    tried = wanted;
    writeFault = unit.exchange(Request.Write.coil(address, tried == activeHigh)).fault();
  }

  @Override
  public Request.Write off() {
    return Request.Write.coil(address, !activeHigh);
  }

  @Override
  public void read(Endpoint unit) throws NoContact {
    if (writeFault != null) {
      status.lose(writeFault);
      return;
    }
    double askedS = clock.nowS();
    Reply reply = unit.exchange(new Request.Read(Table.COIL, address, 1));
    // A module that cannot be read back has at least acknowledged the write.
    boolean closed = reply.fault() == null ? (reply.values().get(0) == 1) == activeHigh : tried;
    String cause = closed == tried ? "" : "its module does not follow writes to coil " + address;
    status.set(
        new PumpStatus(
            PumpStatus.Health.HEALTHY, closed, Double.NaN, Double.NaN, Double.NaN, 0, cause),
        askedS);
  }

  @Override
  public void lose(NoContact cause) {
    status.lose(cause.reason());
  }
}
