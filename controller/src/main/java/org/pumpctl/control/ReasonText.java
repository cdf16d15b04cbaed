package org.pumpctl.control;

import java.util.Objects;
import java.util.function.Supplier;
import org.pumpctl.Internal;
import org.pumpctl.control.estimate.DemandObserver;
import org.pumpctl.station.Dimension;
import org.pumpctl.station.Station;

/** Words the values in a reason, in the station's own units. */
@Internal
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

  /** What pumping does to the storage. */
  public String verb() {
    return station.control().sign() > 0 ? "filling" : "emptying";
  }

  /** Such as "demand 41.5 m³/h", as it is now. */
  public Supplier<String> demand() {
    double demandM3s = observer.demandM3s();
    String noun = station.control().sign() > 0 ? "demand " : "inflow ";
    return () -> noun + (Double.isNaN(demandM3s) ? "not yet known" : flow(demandM3s));
  }
}
