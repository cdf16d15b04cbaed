package org.pumpctl.hal.modbus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.modbus.link.Link;
import org.pumpctl.hal.modbus.link.NoContact;

/** Decides whose turn it is on a bus. It has no thread: {@link Bus} or a test calls it. */
public final class Poller {
  private final Link link;
  private final Clock clock;
  private final Map<Integer, Unit> units = new LinkedHashMap<>();

  private interface Job {
    void run() throws NoContact;
  }

  public Poller(Link link, Clock clock) {
    this.link = link;
    this.clock = clock;
  }

  public Unit unit(int address) {
    return units.computeIfAbsent(address, any -> new Unit(address, link, clock));
  }

  /**
   * Polls every device that answers, and one that did not: all writes first, then all reads.
   *
   * @param cancelled asked between requests
   */
  public void round(BooleanSupplier cancelled) {
    List<Unit> due =
        new ArrayList<>(units.values().stream().filter(unit -> !unit.silent()).toList());
    pollAll(due, cancelled);
    // A silent device costs a whole timeout, so it comes last, and only one does in each round.
    units.values().stream()
        .filter(unit -> unit.silent() && !due.contains(unit) && clock.nowS() >= unit.restsUntilS())
        .min(Comparator.comparingDouble(Unit::restsUntilS))
        .ifPresent(unit -> pollAll(List.of(unit), cancelled));
  }

  private void pollAll(List<Unit> due, BooleanSupplier cancelled) {
    Set<Unit> missed = new HashSet<>();
    for (Unit unit : due) {
      for (Actuator actuator : unit.actuators()) {
        serve(unit, () -> actuator.write(unit), missed, cancelled);
      }
    }
    for (Unit unit : due) {
      for (Polled each : unit.polled()) {
        serve(unit, () -> each.read(unit), missed, cancelled);
      }
    }
    due.stream().filter(unit -> !missed.contains(unit)).forEach(Unit::answered);
  }

  private void serve(Unit unit, Job job, Set<Unit> missed, BooleanSupplier cancelled) {
    if (!missed.contains(unit) && !cancelled.getAsBoolean()) {
      attempt(unit, job, missed);
      writeUrgent(missed);
    }
  }

  /** Sends the starts and stops that have just been commanded, without waiting for a round. */
  public void writeUrgent() {
    writeUrgent(new HashSet<>());
  }

  private void writeUrgent(Set<Unit> missed) {
    for (Unit unit : units.values()) {
      for (Actuator actuator : unit.actuators()) {
        // The pumps of a dead module all drop out at once, and must not cost a timeout each.
        if (!unit.silent() && !missed.contains(unit) && actuator.urgent()) {
          attempt(unit, () -> actuator.write(unit), missed);
        }
      }
    }
  }

  private void attempt(Unit unit, Job job, Set<Unit> missed) {
    try {
      job.run();
    } catch (NoContact e) {
      for (Unit lost : e.wholeBus() ? units.values() : List.of(unit)) {
        lost.lose(e);
        missed.add(lost);
      }
    }
  }

  /**
   * Turns every output off and closes the link. Each is tried at least once, those that last
   * answered first, and again while time remains.
   *
   * @param report told of each try: null if the device confirmed it, else why not
   */
  public void switchOff(double patienceS, BiConsumer<Actuator, @Nullable String> report) {
    double giveUpS = clock.nowS() + patienceS;
    Map<Actuator, Unit> left = new LinkedHashMap<>();
    units.values().stream()
        .sorted(Comparator.comparing(Unit::silent))
        .forEach(unit -> unit.actuators().forEach(actuator -> left.put(actuator, unit)));
    do {
      for (Map.Entry<Actuator, Unit> output : List.copyOf(left.entrySet())) {
        String fault = tryOff(output.getKey(), output.getValue());
        report.accept(output.getKey(), fault);
        if (fault == null) {
          left.remove(output.getKey());
        }
      }
      clock.pause(left.isEmpty() ? 0 : 0.1);
    } while (!left.isEmpty() && clock.nowS() < giveUpS);
    link.close();
  }

  private static @Nullable String tryOff(Actuator actuator, Unit unit) {
    try {
      return unit.exchangeOnce(actuator.off()).fault();
    } catch (NoContact e) {
      return e.reason();
    } catch (RuntimeException e) {
      return e.toString();
    }
  }
}
