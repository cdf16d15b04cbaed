package org.pumpctl.control;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.pumpctl.station.Circuit;
import org.pumpctl.station.Dimension;
import org.pumpctl.station.Station;

/** What the regulators of one station share. */
record Parts(
    Station station,
    Circuit circuit,
    Tuning tuning,
    Fleet fleet,
    PumpModel model,
    Estimator estimator,
    Aim aim,
    Humps humps) {
  /** Of a station in parallel, or of the one that stands for a chain of these links. */
  static Parts of(Station station, List<Motor> links) {
    Circuit circuit = new Circuit(station);
    Tuning tuning = Tuning.of(station, circuit);
    Fleet fleet = new Fleet(station, links);
    PumpModel model = new PumpModel(station, circuit, fleet);
    Estimator estimator = new Estimator(station, circuit, model, tuning);
    return new Parts(
        station,
        circuit,
        tuning,
        fleet,
        model,
        estimator,
        new Aim(station, circuit, tuning, estimator),
        new Humps(station, links, model, estimator.holdsPressure()));
  }

  /** A value of the controlled sensor as text. */
  String format(double value) {
    return Objects.requireNonNull(station.control().sensor()).format(value);
  }

  /** Such as "demand 41.5 m³/h", as it is now. */
  Supplier<String> demand() {
    double demandM3s = estimator.demandM3s();
    String noun = circuit.sign() > 0 ? "demand " : "inflow ";
    return () ->
        noun
            + (Double.isNaN(demandM3s)
                ? "not yet known"
                : station.units().format(Dimension.FLOW, demandM3s));
  }
}
