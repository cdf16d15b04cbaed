package org.pumpctl.box.scan;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.ScanJson;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.model.station.Calibration;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A station's sensors, its pumps' outputs and its panel's, each in the station's order. */
public final class Devices {
  private static final Logger LOG = LoggerFactory.getLogger(Devices.class);

  private static final String STALE = "its last reading is too old, as when its bus is overloaded";

  /** Stands in the place of a switch that the step derives from another sensor. */
  public static final Sensor DERIVED = () -> Reading.good(Double.NaN, 0);

  private final Station station;
  private final List<? extends Sensor> sensors;
  private final List<? extends PumpOutput> pumps;
  private final List<? extends PumpOutput> panelOutputs;
  private final double maxAgeS;

  /** A reading may be as old as {@code slackS}, or two scans or a second if that is more. */
  public Devices(
      Station station,
      List<? extends Sensor> sensors,
      List<? extends PumpOutput> pumps,
      List<? extends PumpOutput> panelOutputs,
      double slackS) {
    this.panelOutputs = List.copyOf(panelOutputs);
    this.station = station;
    this.sensors = List.copyOf(sensors);
    this.pumps = List.copyOf(pumps);
    maxAgeS = Math.max(slackS, Math.max(1, 2 * station.scanS()));
  }

  /** Freezes the latest readings. One that is too old counts as failed. */
  public Inputs read(double timeS, @Nullable Instant clock) {
    return read(station, timeS, clock);
  }

  /** The same, for later settings of the station, in which a sensor may have been calibrated. */
  public Inputs read(Station settings, double timeS, @Nullable Instant clock) {
    double[] values = new double[sensors.size()];
    Map<String, String> causes = Map.of();
    List<String> fresh = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      Reading reading = sensors.get(i).read();
      SensorSpec sensor = station.sensors().get(i);
      Measure measure = sensor.measure();
      double ownAgeS = sensor.input() == null ? 0 : sensor.input().maxAgeS();
      double value = reading.usable(Math.max(maxAgeS, ownAgeS)) ? reading.value() : Double.NaN;
      if (sensor.networked() && reading.usable(station.scanS())) {
        fresh.add(sensor.name());
      }
      Calibration built = sensor.calibration();
      Calibration wanted = settings.sensors().get(i).calibration();
      value = built.equals(wanted) ? value : wanted.apply(built.undo(value));
      values[i] = measure == Measure.SWITCH ? value : ScanJson.rounded(measure.dimension(), value);
      if (Double.isNaN(values[i]) && !sensor.derived()) {
        causes = new HashMap<>(causes);
        causes.put(
            sensor.name(),
            reading.cause().isEmpty()
                ? (ownAgeS > 0 ? "no new reading has come for " + Text.duration(ownAgeS) : STALE)
                : Text.printable(reading.cause()));
      }
    }
    @Nullable Feedback[] feedback = new Feedback[pumps.size()];
    for (int i = 0; i < feedback.length; i++) {
      feedback[i] = pumps.get(i).status().map(this::feedback).orElse(null);
    }
    return new Inputs(settings, timeS, clock, values, causes, feedback)
        .withLostOutputs(lostOutputs())
        .withFresh(fresh);
  }

  /** A module that answers and ignores its writes gives a cause too. */
  private Map<String, String> lostOutputs() {
    Map<String, String> lost = new HashMap<>();
    for (int i = 0; i < panelOutputs.size(); i++) {
      Feedback report = panelOutputs.get(i).status().map(this::feedback).orElse(Feedback.NOTHING);
      if (report.lost() || !report.cause().isEmpty()) {
        lost.put(station.panel().outputs().get(i).name(), report.cause());
      }
    }
    return lost;
  }

  private Feedback feedback(PumpStatus status) {
    if (status.health() == PumpStatus.Health.LOST) {
      return Feedback.lost(Text.printable(status.cause()));
    }
    return status.ageS() > maxAgeS
        ? Feedback.lost(STALE)
        : new Feedback(
            false,
            status.running(),
            status.health() == PumpStatus.Health.TRIPPED,
            ScanJson.rounded(status.speed() > ScanJson.FASTEST ? Double.NaN : status.speed()),
            ScanJson.rounded(Dimension.POWER, status.powerW()),
            ScanJson.rounded(status.currentA()),
            Text.printable(status.cause()));
  }

  public void write(State state) {
    for (State.PumpState pump : state.pumps()) {
      PumpOutput output = pumps.get(pump.pump().index());
      if (pump.idling()) {
        output.idle(pump.speed());
      } else if (pump.run()) {
        output.run(pump.speed());
      } else {
        output.stop();
      }
      if (pump.reset()) {
        output.reset();
      }
    }
    for (int i = 0; i < panelOutputs.size(); i++) {
      if (state.panel().outputs().get(i)) {
        panelOutputs.get(i).run(1);
      } else {
        panelOutputs.get(i).stop();
      }
    }
  }

  /** Stops every pump and opens every other relay, even if one of them fails. */
  public void stopAll() {
    List<Runnable> reports = new ArrayList<>();
    station.pumps().forEach(pump -> stop(pumps.get(pump.index()), pump.name(), reports));
    for (int i = 0; i < panelOutputs.size(); i++) {
      stop(panelOutputs.get(i), station.panel().outputs().get(i).name(), reports);
    }
    // The log may block, so it waits until every output has been tried.
    reports.forEach(Runnable::run);
  }

  private static void stop(PumpOutput output, String name, List<Runnable> reports) {
    try {
      output.stop();
    } catch (RuntimeException e) {
      reports.add(() -> LOG.error("{} could not be stopped", name, e));
    }
  }
}
