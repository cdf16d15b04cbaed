package org.pumpctl.core.protection.alarm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Pump;

/** Holds every lockout, and lists the standing alarms: each fault once, with who has seen it. */
public final class Annunciator {
  private static final Comparator<Alarm> GRAVITY =
      Comparator.comparing(Alarm::latched).thenComparing(Alarm::severity);

  private final List<Lockout> lockouts = new ArrayList<>();
  private List<Alarm> notices = List.of();
  private List<Alarm> standing = List.of();

  /**
   * A new alarm that stands while its cause does. Alarms are listed in the order of these calls.
   */
  public Lockout add(Precedence row, String subject, String message) {
    return add(row, subject, message, Lockout.Policy.PASSING);
  }

  /** One about a sensor or the station, which ends as a policy says. */
  public Lockout add(Precedence row, String subject, String message, Lockout.Policy policy) {
    return add(row, subject, 0, message, policy);
  }

  /** The same, about one pump. */
  public Lockout add(Precedence row, Pump pump, String message, Lockout.Policy policy) {
    return add(row, pump.name(), pump.bit(), message, policy);
  }

  /** The same, about the pumps that have a bit in {@code pumps}. */
  public Lockout add(
      Precedence row, String subject, int pumps, String message, Lockout.Policy policy) {
    Lockout lockout = new Lockout(row, subject, pumps, message, policy);
    lockouts.add(lockout);
    return lockout;
  }

  /** Takes a scan's orders, and lets its time pass. */
  public void begin(List<Order> orders, double stepS) {
    orders.forEach(this::apply);
    lockouts.forEach(lockout -> lockout.advance(stepS));
  }

  private void apply(Order order) {
    if (order instanceof Order.Notice notice) {
      Alarm alarm = notice.kind().row().alarm(notice.subject(), notice.message());
      notices =
          Stream.concat(
                  notices.stream().filter(other -> !other.sameFault(alarm)),
                  Stream.of(notice.latched() ? alarm.latch() : alarm)
                      .filter(any -> !notice.message().isEmpty()))
              .toList();
    } else if (order instanceof Order.Reset reset) {
      Pump pump = reset.pump();
      lockouts.stream()
          .filter(each -> pump == null || (each.pumps() & pump.bit()) != 0)
          .forEach(Lockout::reset);
      notices =
          notices.stream()
              .filter(
                  alarm -> pump != null || !(alarm.latched() || alarm.code() == AlarmCode.INTERNAL))
              .toList();
    } else if (order instanceof Order.Acknowledge seen) {
      standing =
          standing.stream()
              .map(
                  alarm ->
                      seen.code() == null || alarm.code().word().equals(seen.code())
                          ? alarm.acknowledge()
                          : alarm)
              .toList();
    }
  }

  public AlarmActions actions() {
    return AlarmActions.of(lockouts);
  }

  /**
   * One that latches or becomes critical must be acknowledged anew, as it now needs somebody.
   *
   * @param outage whether the mains is off, in which a sensor that falls silent has most likely
   *     only lost its supply
   */
  public List<Alarm> list(List<Alarm> diagnostics, boolean outage) {
    List<Alarm> all = new ArrayList<>();
    lockouts.forEach(lockout -> merge(all, lockout.alarm()));
    diagnostics.forEach(alarm -> merge(all, alarm));
    notices.forEach(notice -> merge(all, notice));
    if (outage) {
      all.removeIf(
          alarm ->
              alarm.code() == AlarmCode.SENSOR_FAULT
                  && !alarm.latched()
                  && standing.stream().noneMatch(alarm::sameFault));
    }
    all.replaceAll(
        alarm ->
            standing.stream().anyMatch(old -> old.acknowledged() && alarm.continues(old))
                ? alarm.acknowledge()
                : alarm);
    standing = List.copyOf(all);
    return standing;
  }

  /** Of two causes of one fault, the graver is shown. */
  private static void merge(List<Alarm> all, @Nullable Alarm alarm) {
    if (alarm != null && all.stream().noneMatch(alarm::sameFault)) {
      all.add(alarm);
    } else if (alarm != null) {
      all.replaceAll(
          other -> other.sameFault(alarm) && GRAVITY.compare(alarm, other) > 0 ? alarm : other);
    }
  }

  public List<Lockout.Memory> memory() {
    return Stream.concat(
            lockouts.stream().flatMap(lockout -> Stream.ofNullable(lockout.memory())),
            notices.stream()
                .filter(Alarm::latched)
                .map(
                    alarm ->
                        new Lockout.Memory(
                            alarm.code().word(), alarm.subject(), alarm.message(), 1, 0, true, 0)))
        .toList();
  }

  public void restore(List<Lockout.Memory> memories) {
    lockouts.forEach(lockout -> memories.forEach(lockout::restore));
    notices =
        memories.stream()
            .filter(memory -> memory.code().equals(AlarmCode.STORAGE.word()))
            .map(memory -> Precedence.STORAGE.alarm(memory.subject(), memory.message(), true))
            .toList();
  }

  public boolean anyCritical() {
    return standing.stream().anyMatch(alarm -> alarm.severity() == Alarm.Severity.CRITICAL);
  }
}
