package org.pumpctl.hal.drive;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.drive.DriveProfile.Condition;
import org.pumpctl.hal.drive.DriveProfile.Scaled;
import org.pumpctl.hal.modbus.Endpoint;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.ReadPlan;
import org.pumpctl.hal.modbus.link.NoContact;

/** Reads a drive's state and measurements, as its profile lays them out. */
final class StatusReader {
  /** Control does not use the current, so it takes little of the bus. */
  private static final double CURRENT_INTERVAL_S = 2;

  private final DriveProfile profile;
  private final double ratedHz;
  private final Clock clock;
  private final List<Field> vital;
  private final ReadPlan everyPoll;
  private final ReadPlan current;
  private final ReadPlan faultCode;
  private double currentDueS = Double.NEGATIVE_INFINITY;

  StatusReader(DriveProfile profile, double ratedHz, Clock clock) {
    this.profile = profile;
    this.ratedHz = ratedHz;
    this.clock = clock;
    DriveProfile.Readings readings = profile.readings();
    vital =
        Stream.concat(
                Stream.of(profile.running(), profile.tripped()),
                Stream.concat(profile.start().stream(), profile.reset().stream())
                    .flatMap(step -> Stream.ofNullable(step.until())))
            .map(Condition::field)
            .toList();
    everyPoll =
        plan(
            Stream.of(
                    vital.stream(),
                    Stream.ofNullable(profile.remote()).map(Condition::field),
                    fields(readings.frequency()),
                    fields(readings.power()))
                .flatMap(fields -> fields));
    current = plan(fields(readings.current()));
    faultCode = plan(Stream.ofNullable(readings.faults()).map(DriveProfile.FaultCodes::field));
  }

  private static Stream<Field> fields(@Nullable Scaled reading) {
    return Stream.ofNullable(reading).map(Scaled::field);
  }

  private ReadPlan plan(Stream<Field> fields) {
    return new ReadPlan(fields.toList(), profile.busLimits().mostRegisters());
  }

  /** A measurement that the drive refuses is merely unknown; its state is not optional. */
  PumpStatus read(Endpoint unit) throws NoContact {
    everyPoll.refresh(unit);
    for (Field field : vital) {
      Reading word = everyPoll.get(field);
      if (!word.isGood()) {
        return PumpStatus.lost(word.cause());
      }
    }
    if (clock.nowS() >= currentDueS) {
      current.refresh(unit);
      currentDueS = clock.nowS() + CURRENT_INTERVAL_S;
    }
    boolean tripped = shows(profile.tripped());
    DriveProfile.Readings readings = profile.readings();
    Scaled frequency = readings.frequency();
    return new PumpStatus(
        tripped ? PumpStatus.Health.TRIPPED : PumpStatus.Health.HEALTHY,
        shows(profile.running()),
        frequency == null
            ? Double.NaN
            : Math.abs(everyPoll.get(frequency.field()).value()) * frequency.speedPerCount(ratedHz),
        measure(everyPoll, readings.power()),
        measure(current, readings.current()),
        0,
        tripped ? fault(unit) : local());
  }

  /** Whether a condition of the profile held at the last {@link #read}. */
  boolean shows(Condition condition) {
    return condition.holds(everyPoll.get(condition.field()).value());
  }

  private static double measure(ReadPlan plan, @Nullable Scaled reading) {
    return reading == null ? Double.NaN : plan.get(reading.field()).value() * reading.perCount();
  }

  private String fault(Endpoint unit) throws NoContact {
    DriveProfile.FaultCodes faults = profile.readings().faults();
    if (faults == null) {
      return "";
    }
    faultCode.refresh(unit);
    double word = faultCode.get(faults.field()).value();
    return Double.isNaN(word) ? "" : faults.describe(word);
  }

  /** Whether the trip at the last {@link #read} may be for a master that fell silent. */
  boolean mayBeCommLoss() {
    DriveProfile.FaultCodes faults = profile.readings().faults();
    return faults == null || faults.mayBeCommLoss(faultCode.get(faults.field()).value());
  }

  private String local() {
    Condition remote = profile.remote();
    boolean known = remote != null && !Double.isNaN(everyPoll.get(remote.field()).value());
    return remote != null && known && !shows(remote)
        ? "the drive says that it is not under the bus's control"
        : "";
  }
}
