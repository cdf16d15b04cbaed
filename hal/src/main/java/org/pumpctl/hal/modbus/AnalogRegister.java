package org.pumpctl.hal.modbus;

import java.util.Optional;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.LatestStatus;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.modbus.link.NoContact;
import org.pumpctl.hal.modbus.link.Request;

/** A speed signal from a Modbus analog module. Its register is rewritten on every poll. */
public final class AnalogRegister implements Actuator {
  private final Field field;
  private final double zeroCount;
  private final double ratedCount;
  private final Clock clock;
  private final Runnable wakeBus;
  private final LatestStatus status;
  private volatile double wanted;
  private double tried;

  /** The counts are those that give the signal for standstill and for rated speed. */
  public AnalogRegister(
      Field field, double zeroCount, double ratedCount, Clock clock, Runnable wakeBus) {
    this.field = field;
    this.zeroCount = zeroCount;
    this.ratedCount = ratedCount;
    this.clock = clock;
    this.wakeBus = wakeBus;
    status = new LatestStatus(clock);
  }

  @Override
  public void run(double speed) {
    boolean switches = (wanted > 0) != (speed > 0);
    wanted = speed > 0 ? Math.min(1, speed) : 0;
    if (switches) {
      wakeBus.run();
    }
  }

  @Override
  public void stop() {
    run(0);
  }

  @Override
  public Optional<PumpStatus> status() {
    return status.get();
  }

  @Override
  public boolean urgent() {
    return (wanted > 0) != (tried > 0);
  }

  @Override
  public void write(Endpoint unit) throws NoContact {
    tried = wanted;
    double askedS = clock.nowS();
    String fault = unit.exchange(request(tried)).fault();
    status.set(fault == null ? PumpStatus.healthy(tried > 0) : PumpStatus.lost(fault), askedS);
  }

  private Request.Write request(double speed) {
    return new Request.Write(
        field.table(),
        field.address(),
        field.encode(zeroCount + speed * (ratedCount - zeroCount)),
        false);
  }

  @Override
  public Request.Write off() {
    return request(0);
  }

  /** The echo of the write is all that such a module has to say. */
  @Override
  public void read(Endpoint unit) {}

  @Override
  public void lose(NoContact cause) {
    status.lose(cause.reason());
  }
}
