package org.pumpctl.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.pumpctl.Internal;
import org.pumpctl.control.ControlStep;
import org.pumpctl.control.Motor;
import org.pumpctl.protection.Protection;
import org.pumpctl.protection.Verdict;
import org.pumpctl.station.Inputs;
import org.pumpctl.station.Permit;
import org.pumpctl.station.Pump;
import org.pumpctl.station.Station;

/** Control, then protection. The same inputs in the same order always give the same states. */
public final class Controller {
  /** Stands in for the time between two scans that bear the same time. */
  private static final double LEAST_STEP_S = 1e-3;

  private final Station station;
  private final boolean simulated;
  private final Conditioner conditioner;
  private final ControlStep control;
  private final Protection protection;
  private double lastS = Double.NaN;
  private double powerW;
  private double energyJ;
  private double volumeM3;
  private boolean unmetered;

  public Controller(Station station, boolean simulated) {
    this(station, simulated, Memory.NONE);
  }

  public Controller(Station station, boolean simulated, Memory memory) {
    this.station = station;
    this.simulated = simulated;
    conditioner = new Conditioner(station);
    control = new ControlStep(station);
    protection = new Protection(station, control.motors(), control.units());
    energyJ = memory.energyJ();
    volumeM3 = memory.volumeM3();
    for (Motor motor : control.motors()) {
      Optional.ofNullable(memory.pumps().get(motor.pump().name())).ifPresent(motor::recall);
    }
    control.fallback().recall(memory.duty());
    control.recall(memory.lessons());
    control.resumeCycle(memory.inCycle());
    protection.recall(memory.alarms());
  }

  public Station station() {
    return station;
  }

  public boolean simulated() {
    return simulated;
  }

  /** See {@link Helm}, which copies the variables first. */
  void succeed(Controller old) {
    control.succeed(old.control);
  }

  /** For a replay that begins in mid-run: the pumps with these names are taken to be running. */
  @Internal
  public void resumeRunning(Predicate<String> named) {
    control.resumeRunning(named);
  }

  /** What to keep over a restart, as of the last scan. */
  public Memory memory() {
    Map<String, Motor.Memory> pumps = new LinkedHashMap<>();
    control.motors().forEach(motor -> pumps.put(motor.pump().name(), motor.memory()));
    return new Memory(
        energyJ,
        volumeM3,
        pumps,
        protection.memory(),
        control.fallback().duty(),
        control.lessons(),
        control.inCycle());
  }

  public State step(Inputs raw) {
    double stepS =
        Double.isNaN(lastS) ? station.scanS() : Math.max(LEAST_STEP_S, raw.timeS() - lastS);
    lastS = raw.timeS();
    unmetered |= Double.isNaN(powerW);
    energyJ += Double.isNaN(powerW) ? 0 : powerW * stepS;
    // Control is told the verdict so that it can bring in a standby, but it cannot overrule it.
    Verdict verdict =
        protection.assess(
            conditioner.condition(raw, stepS), stepS, control.raise(), control.concerns());
    Permit permit = verdict.permit();
    ControlStep.Outcome outcome = control.step(verdict.inputs(), stepS, permit);
    powerW = outcome.powerW().value();
    volumeM3 += outcome.flowM3s().value() > 0 ? outcome.flowM3s().value() * stepS : 0;
    List<State.PumpState> pumps = new ArrayList<>(station.pumps().size());
    boolean running = false;
    boolean anyAllowed = false;
    for (Motor motor : control.motors()) {
      Pump pump = motor.pump();
      boolean run =
          motor.powered() && (motor.automatic() ? permit.allows(pump) : permit.allowsByHand(pump));
      pumps.add(
          new State.PumpState(
              pump,
              motor.mode(),
              motor.handLeftS(),
              run,
              run && control.idles(motor),
              run ? motor.command() : 0,
              (verdict.resets() & pump.bit()) != 0,
              motor.starts(),
              motor.startsInLastHour(),
              motor.runS(),
              motor.resting(),
              protection.discGapM(pump)));
      running |= run;
      anyAllowed |= (permit.barred() & pump.bit()) == 0;
    }
    State.Activity activity =
        running
            ? State.Activity.RUNNING
            : !anyAllowed
                ? State.Activity.FAULT
                : outcome.decision().asleep() ? State.Activity.SLEEPING : State.Activity.IDLE;
    return new State(
        station,
        simulated,
        raw,
        activity,
        new Explanation(verdict, anyAllowed, outcome.decision(), pumps),
        outcome.decision(),
        outcome.demandM3s(),
        outcome.flowM3s(),
        outcome.powerW(),
        outcome.insight(),
        volumeM3,
        unmetered && energyJ == 0 ? Double.NaN : energyJ,
        Collections.unmodifiableList(pumps),
        verdict.alarms(),
        null);
  }
}
