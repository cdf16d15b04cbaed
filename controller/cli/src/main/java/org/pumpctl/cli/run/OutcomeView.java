package org.pumpctl.cli.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.cli.design.trial.Outcome;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Ledger;

/** Whether the water stayed on, and what to change, as every command that simulates tells it. */
public final class OutcomeView {
  private OutcomeView() {}

  public static List<String> lines(Outcome outcome) {
    List<String> lines = new ArrayList<>(Screen.wrap("", outcome.headline(), 0));
    outcome.advice().forEach(advice -> lines.addAll(Screen.wrap("- ", advice, 2)));
    outcome.alarms().forEach(alarm -> lines.addAll(Screen.wrap("- ", alarm, 2)));
    return lines;
  }

  /** The run's figures, and then the verdict on them. */
  public static Json json(Outcome outcome) {
    return json(outcome.station(), outcome.summary())
        .put("water_kept", outcome.waterKept())
        .put("verdict", outcome.headline())
        .put("advice", outcome.advice());
  }

  public static Json json(Station station, Summary summary) {
    Stream<Json> alarms =
        summary.alarms().stream()
            .map(
                r -> StateJson.of(r.alarm()).put("first_s", r.firstS(), 1).put("times", r.times()));
    return figures(station, summary).putList("alarms", alarms);
  }

  static Json figures(Station station, Summary summary) {
    Ledger ledger = summary.ledger();
    Dimension kind = summary.measure().dimension();
    Json pumps = new Json();
    for (var pump : summary.pumps()) {
      Json use = new Json().put("starts", pump.starts()).put("run_hours", pump.runS() / 3600, 4);
      pumps.putObject(pump.name(), use);
    }
    return new Json()
        .put("station", station.id())
        .put("duration_s", summary.durationS(), 3)
        .put("energy_kwh", ledger.energyJ() / Unit.JOULES_PER_KWH, 4)
        .put("cost", summary.cost(), 4)
        .put("pumped_m3", ledger.pumpedM3(), 4)
        .put("demand_m3", ledger.demandM3(), 4)
        .put("unmet_m3", ledger.unmetM3(), 4)
        .put("spilled_m3", ledger.spilledM3(), 4)
        .put("stored_m3", ledger.storedM3(), 4)
        .put("starts", summary.starts())
        .put("busiest_hour_starts", summary.busiestHourStarts())
        .put("measures", summary.measure().word())
        .put("min", kind, summary.min())
        .put("mean", kind, summary.mean())
        .put("max", kind, summary.max())
        .putObject("pumps", pumps);
  }

  /** A note on the suction, where a sensor is all that the file says of it. */
  public static Optional<String> assumedSuction(Station station) {
    Pipework pipework = station.pipework();
    SensorSpec sensor = pipework.suctionSensor();
    if (sensor == null
        || !Double.isNaN(pipework.suctionPa())
        || pipework.well() != null
        || pipework.breakTank() != null) {
      return Optional.empty();
    }
    double reading = pipework.reading(sensor, Simulation.suctionM(station));
    return Optional.of(sensor.format(reading) + " assumed here; system.suction_pressure sets it");
  }
}
