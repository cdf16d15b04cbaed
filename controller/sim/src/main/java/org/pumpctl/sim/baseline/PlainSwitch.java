package org.pumpctl.sim.baseline;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.panel.DerivedSwitches;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.Panel;
import org.pumpctl.model.station.panel.TimeWindow;
import org.pumpctl.sim.plant.Plant;

/**
 * The float or pressure switch that pumpctl replaces: on at start, off at stop, and as it was in
 * between, through gaps in the reading and through power cuts. Pumps take turns at full speed. It
 * keeps only those start limits that it is given, and infers nothing. Where the file has a panel,
 * it has the lag floats, the duty rules, a time switch and a restart delay. The alarm level calls
 * every pump that may run, a standby too.
 */
public final class PlainSwitch {
  /** From a dry source to the next try, as on a common well probe relay. */
  private static final double RESTART_DELAY_S = 120;

  private static final double TANK_LAG_S = 60;
  private static final double VESSEL_LAG_S = 5;

  private final Station station;
  private final Control control;
  private final Control.Band usualBand;
  private final Panel panel;
  private final Limits limits;
  private final boolean fills;
  private final double lagS;
  private final int mostAtOnce;
  private final List<Starter> starters;
  private final DerivedSwitches derived;
  private int called;
  private double calledS;
  private double dryS = Double.NEGATIVE_INFINITY;
  private boolean dry;
  private boolean alarmCalled;
  private double mainsOffS = Double.NEGATIVE_INFINITY;

  public PlainSwitch(Station station, Function<Pump, Pump.StartLimits> startLimits) {
    this.station = station;
    derived = new DerivedSwitches(station, Map.of());
    control = station.control();
    limits = station.limits();
    fills = control.direction() == Control.Direction.FILL;
    panel = station.panel();
    usualBand = control.effectiveBand();
    mostAtOnce = panel.duty().mostAtOnce(station.pumps());
    if (control.switches() != null) {
      lagS = control.switches().lagDelayS();
    } else {
      lagS = station.storage() instanceof Accumulator.Tank ? TANK_LAG_S : VESSEL_LAG_S;
    }
    starters = station.pumps().stream().map(startLimits).map(Starter::new).toList();
  }

  /** Whether the pump of that index is switched on. */
  boolean runs(int pump) {
    return starters.get(pump).on();
  }

  public void scan(Inputs read, Plant plant) {
    Inputs inputs = derived.derive(read);
    // A thermostat or a level switch works its valve or heater directly.
    for (int i = 0; i < panel.outputs().size(); i++) {
      if (inputs.active(panel.outputs().get(i).contact())) {
        plant.panelOutput(i).run(1);
      } else {
        plant.panelOutput(i).stop();
      }
    }
    double timeS = inputs.timeS();
    OperatingProfile profile = scheduled(inputs);
    call(inputs, profile == null ? usualBand : profile.control().effectiveBand());
    // No water passes a stopped pump, so pumps in series run together.
    called = called > 0 && station.pipework().series() ? starters.size() : called;
    alarmCalled = (fills ? tooLow(inputs) : tooHigh(inputs)) || (alarmCalled && called > 0);
    mainsOffS = inputs.value(panel.interlocks().power()) == 0 ? timeS : mainsOffS;
    boolean tripped = atLimit(inputs);
    called = tripped ? 0 : called;
    boolean barred =
        sourceDry(inputs)
            || tripped
            || !plant.mainsOn()
            || timeS - mainsOffS < panel.interlocks().powerDelayS();
    boolean paused = profile != null && profile.pause();
    int wanted =
        Math.min(called, alarmCalled ? panel.duty().maxRunning() : paused ? 0 : mostAtOnce);
    int running = 0;
    for (Starter starter : starters) {
      if (barred || (wanted == 0 && starter.mayStop(timeS))) {
        starter.set(false, timeS);
      }
      running += starter.on() ? 1 : 0;
    }
    if (!barred && running < wanted) {
      longestRested(panel.duty().dutyPumps(station.pumps()), timeS)
          .or(() -> alarmCalled ? longestRested(station.pumps().stream(), timeS) : Optional.empty())
          .ifPresent(starter -> starter.set(true, timeS));
    }
    for (Pump pump : station.pumps()) {
      if (starters.get(pump.index()).on()) {
        plant.output(pump).run(pump.maxSpeed());
      } else {
        plant.output(pump).stop();
      }
    }
  }

  /** Notes what another controller does with the pumps, so as to take over in mid-cycle. */
  public void follow(double timeS, Plant plant) {
    called = 0;
    calledS = timeS;
    for (Pump pump : station.pumps()) {
      starters.get(pump.index()).set(plant.energised(pump), timeS);
      called += plant.energised(pump) ? 1 : 0;
    }
  }

  private Optional<Starter> longestRested(Stream<Pump> pumps, double timeS) {
    return pumps
        .map(pump -> starters.get(pump.index()))
        .filter(starter -> starter.mayStart(timeS))
        .min(Comparator.comparingDouble(Starter::switchedS));
  }

  /** The first profile whose time switch is on. */
  private @Nullable OperatingProfile scheduled(Inputs inputs) {
    for (OperatingProfile profile : panel.profiles()) {
      TimeWindow window = profile.window();
      if (window != null
          && inputs.clock() != null
          && window.covers(station.tariff().weekS(inputs.epochS()))) {
        return profile;
      }
    }
    return null;
  }

  /** Sets the number of pumps that the water calls for. */
  private void call(Inputs inputs, Control.Band band) {
    double position =
        (inputs.value(control.sensor()) - band.start()) / (band.stop() - band.start());
    boolean start = position <= 0;
    boolean stop = position >= 1;
    Control.Switches floats = control.switches();
    if (Double.isNaN(position) && floats != null) {
      start = inputs.active(floats.start());
      stop =
          floats.stop() == null ? inputs.value(floats.start()) == 0 : inputs.active(floats.stop());
    }
    if (fills ? tooLow(inputs) : tooHigh(inputs)) {
      called = starters.size();
    } else if (stop) {
      called = 0;
    } else if (called < 2 && hasLag() && lagCalls(inputs)) {
      called = 2;
      calledS = inputs.timeS();
    } else if (start
        && (called == 0 || (inputs.timeS() - calledS >= lagS && (!hasLag() || lagCalls(inputs))))) {
      called = Math.min(starters.size(), called + 1);
      calledS = inputs.timeS();
    } else if (!start && (!Double.isNaN(position) || floats != null)) {
      calledS = inputs.timeS();
    }
  }

  private boolean hasLag() {
    return !panel.duty().lagSwitches().isEmpty() || !panel.duty().lagStarts().isEmpty();
  }

  private boolean lagCalls(Inputs inputs) {
    return panel.duty().lagSwitches().stream().anyMatch(inputs::active)
        || panel.duty().lagStarts().stream()
            .anyMatch(level -> control.sign() * (level - inputs.value(control.sensor())) >= 0);
  }

  private boolean tooHigh(Inputs inputs) {
    return inputs.active(limits.highLevelSwitch())
        || inputs.value(limits.levelSensor()) >= limits.highLevelM();
  }

  private boolean tooLow(Inputs inputs) {
    return inputs.active(limits.lowLevelSwitch())
        || inputs.value(limits.levelSensor()) <= limits.lowLevelM();
  }

  private boolean atLimit(Inputs inputs) {
    return inputs.value(limits.pressureSensor()) >= limits.maxPressurePa()
        || (fills ? tooHigh(inputs) : tooLow(inputs));
  }

  private boolean sourceDry(Inputs inputs) {
    SensorSpec suction = station.pipework().suctionSensor();
    boolean now =
        inputs.active(limits.dryRunSwitch())
            || inputs.value(suction)
                < Math.max(
                    limits.minSuction(), dry ? limits.resumeSuction() : Double.NEGATIVE_INFINITY);
    dryS = now && !dry ? inputs.timeS() : dryS;
    dry = now || inputs.timeS() - dryS < RESTART_DELAY_S;
    return dry;
  }
}
