package org.pumpctl.lab.stations;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.PumpFault;

/**
 * One thing that breaks at an installation.
 *
 * @param parts the names of the pumps, or of the sensor
 * @param value what a sensor reads from then on, in SI, where NaN keeps its last reading; or for
 *     how many seconds a pump must stand to lose its air
 */
public record Fault(Type type, List<String> parts, double fromS, double value) {
  /** What is wrong. */
  public enum Type {
    BLOCKED_PUMP(PumpFault.BLOCKED),
    DEAD_PUMP(PumpFault.ISOLATED),
    LASTING_AIR_LOCK(PumpFault.AIR_LOCKED),
    AIR_LOCK_THAT_A_STOP_FREES(PumpFault.AIR_LOCKED),
    SHUT_VALVE(PumpFault.BLOCKED),
    FLOAT_HUNG_ACTIVE(PumpFault.NONE),
    FLOAT_NEVER_ACTIVE(PumpFault.NONE),
    FROZEN_PAST_START(PumpFault.NONE),
    FROZEN_IN_BAND(PumpFault.NONE),
    FROZEN_PAST_STOP(PumpFault.NONE),
    FROZEN_LATER(PumpFault.NONE);

    public final PumpFault ofPump;

    Type(PumpFault ofPump) {
      this.ofPump = ofPump;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** One of those that fit the station. With a lone pump, a shut valve is a blockage. */
  public static Fault draw(Installation installation, Draws random) {
    Station station = installation.station();
    double fromS = Math.rint(random.between(0.1, 0.5) * installation.durationS());
    List<String> pumps = station.pumps().stream().map(Pump::name).toList();
    List<String> pump = List.of(random.oneOf(pumps));
    List<Fault> fitting = new ArrayList<>();
    fitting.add(new Fault(Type.BLOCKED_PUMP, pump, fromS, Double.NaN));
    fitting.add(new Fault(Type.DEAD_PUMP, pump, fromS, Double.NaN));
    fitting.add(
        random.coin()
            ? new Fault(Type.LASTING_AIR_LOCK, pump, fromS, Double.NaN)
            : new Fault(Type.AIR_LOCK_THAT_A_STOP_FREES, pump, fromS, random.whole(30, 90)));
    if (pumps.size() > 1) {
      fitting.add(new Fault(Type.SHUT_VALVE, pumps, fromS, Double.NaN));
    }
    List<String> floats = floats(station);
    if (!floats.isEmpty()) {
      List<String> one = List.of(random.oneOf(floats));
      fitting.add(new Fault(Type.FLOAT_HUNG_ACTIVE, one, fromS, 1));
      fitting.add(new Fault(Type.FLOAT_NEVER_ACTIVE, one, fromS, 0));
    }
    Control control = station.control();
    if (control.sensor() != null) {
      fitting.add(
          new Fault(Type.FROZEN_LATER, List.of(control.sensor().name()), fromS, Double.NaN));
      fitting.add(
          random.oneOf(
              List.of(
                  frozen(Type.FROZEN_PAST_START, control, -random.between(0.03, 0.15)),
                  frozen(Type.FROZEN_IN_BAND, control, random.between(0.1, 0.9)),
                  frozen(Type.FROZEN_PAST_STOP, control, 1 + random.between(0.03, 0.15)))));
    }
    return random.oneOf(fitting);
  }

  /** From the first scan, at a position that is 0 at start and 1 at stop. */
  private static Fault frozen(Type type, Control control, double position) {
    Control.Band band = control.effectiveBand();
    double value = band.start() + position * (band.stop() - band.start());
    return new Fault(type, List.of(control.sensor().name()), 0, value);
  }

  private static List<String> floats(Station station) {
    List<SensorSpec> floats = new ArrayList<>(station.panel().duty().lagSwitches());
    Control.Switches switches = station.control().switches();
    if (switches != null) {
      floats.add(switches.start());
      floats.add(switches.stop());
    }
    floats.add(station.limits().highLevelSwitch());
    floats.add(station.limits().lowLevelSwitch());
    return floats.stream().filter(Objects::nonNull).map(SensorSpec::name).toList();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s (%s%s) from %.0f s",
        type.word(),
        String.join(", ", parts),
        Double.isNaN(value) ? "" : ", " + Draws.rounded(value),
        fromS);
  }
}
