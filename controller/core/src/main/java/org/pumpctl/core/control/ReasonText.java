package org.pumpctl.core.control;

import java.util.Objects;
import java.util.function.Supplier;
import org.pumpctl.core.control.estimate.DemandObserver;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.units.Dimension;

/** Words the values in a reason, in the station's own units. */
public final class ReasonText {
  private final Station station;
  private final DemandObserver observer;

  ReasonText(Station station, DemandObserver observer) {
    this.station = station;
    this.observer = observer;
  }

  /** A value of the controlled sensor. */
  public String value(double value) {
    return Objects.requireNonNull(station.control().sensor()).format(value);
  }

  public String flow(double flowM3s) {
    return station.units().format(Dimension.FLOW, flowM3s);
  }

  private boolean fills() {
    return station.control().sign() > 0;
  }

  private boolean pressure() {
    return station.control().measures(Measure.PRESSURE);
  }

  private String measured() {
    return pressure() ? "pressure" : "level";
  }

  /** What pumping does to the storage. */
  public String verb() {
    return !fills() ? "pumping down" : pressure() ? "pumping up" : "filling the tank";
  }

  /** Such as "the level rises to 1.4 m", which it does with no pump running. */
  public String driftsTo(double value) {
    return "the " + measured() + (fills() ? " falls to " : " rises to ") + value(value);
  }

  public String noPumpUntil(double start) {
    return "No pump is needed until " + driftsTo(start);
  }

  /** For a rest that a plan may end earlier. */
  public String atTheLatest(double start) {
    return "Pumping starts at the latest when " + driftsTo(start);
  }

  /** Such as "The pressure is below cut-in (40 psi)". */
  public String pastStart(double start) {
    return "The "
        + measured()
        + (fills() ? " is below " : " is above ")
        + (pressure() ? "cut-in (" : "the start level (")
        + value(start)
        + ")";
  }

  /** Such as "The pressure has reached cut-out (60 psi)". */
  public String atStop(double stop) {
    return (pressure()
            ? "The pressure has reached cut-out ("
            : "The water has reached the stop level (")
        + value(stop)
        + ")";
  }

  /** Such as {@code stop float "off"}. The name is quoted, as it is often a common word. */
  public String contact(String role, SensorSpec contact) {
    return role
        + (station.storage() instanceof Accumulator.Vessel ? " switch \"" : " float \"")
        + contact.name()
        + '"';
  }

  /** Such as "; demand is 41.5 m³/h", as it is now. */
  public Supplier<String> demand() {
    double demandM3s = observer.demandM3s();
    String noun = fills() ? "; demand is " : "; inflow is ";
    return () -> noun + (Double.isNaN(demandM3s) ? "not yet known" : flow(demandM3s));
  }
}
