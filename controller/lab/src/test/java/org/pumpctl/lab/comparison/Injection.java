package org.pumpctl.lab.comparison;

import java.util.List;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.stations.Fault;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.sim.plant.PumpFault;

/** Gives one run its fault, and notes when the controller could first have seen it. */
final class Injection {
  /** A float may bob for this long. */
  private static final double RIPPLE_S = 5;

  /** A frozen reading shows once the truth is this share of the band away. */
  private static final double VISIBLE_SHARE = 0.1;

  private final Fault fault;
  private final Run run;
  private final List<Pump> pumps;

  /** Null where the fault is in the pumps. */
  private final SensorSpec sensor;

  private double lastReading = Double.NaN;
  private double agreedS;
  private double turnedS = Double.POSITIVE_INFINITY;
  private boolean freed;
  private double shownS = Double.POSITIVE_INFINITY;

  Injection(Fault fault, Run run) {
    this.fault = fault;
    this.run = run;
    pumps = run.station.pumps().stream().filter(p -> fault.parts().contains(p.name())).toList();
    sensor =
        run.station.sensors().stream()
            .filter(s -> fault.parts().contains(s.name()))
            .findFirst()
            .orElse(null);
    agreedS = fault.fromS();
    run.garbling(this::inject);
  }

  /** Infinite until it has shown. */
  double shownS() {
    return shownS;
  }

  private Inputs inject(Inputs sound) {
    double timeS = run.timeS();
    if (timeS < fault.fromS()) {
      lastReading = sound.reads(sensor) ? sound.value(sensor) : lastReading;
      return sound;
    }
    if (sensor == null) {
      afflictPumps(timeS);
      return sound;
    }
    double held = Double.isNaN(fault.value()) ? lastReading : fault.value();
    if (sensor.equals(run.station.control().sensor())) {
      Control.Band band = run.station.control().effectiveBand();
      double visible = VISIBLE_SHARE * Math.abs(band.stop() - band.start());
      showsIf(Math.abs(run.plant.value() - held) > visible, timeS);
    } else {
      agreedS = sound.value(sensor) == held ? timeS : agreedS;
      showsIf(timeS - agreedS > RIPPLE_S, agreedS);
    }
    return sound.with(sensor, held);
  }

  private void afflictPumps(double timeS) {
    for (Pump pump : pumps) {
      showsIf(run.plant.shouldDeliver(pump), timeS);
      turnedS = run.plant.energised(pump) && timeS >= shownS ? timeS : turnedS;
      freed |=
          fault.type() == Fault.Type.AIR_LOCK_THAT_A_STOP_FREES && timeS - turnedS >= fault.value();
      run.plant.afflict(pump, freed ? PumpFault.NONE : fault.type().ofPump);
    }
  }

  private void showsIf(boolean visible, double timeS) {
    shownS = visible ? Math.min(shownS, timeS) : shownS;
  }
}
