package org.pumpctl.core.control.onoff;

import java.util.List;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.model.station.SensorSpec;

/** The floats or pressure switches that call for the second pump and the later ones. */
public final class LagFloats {
  private record Stage(SensorSpec contact, EvidenceCounter active) {}

  private final List<Stage> stages;

  public LagFloats(List<SensorSpec> contacts) {
    stages =
        contacts.stream().map(contact -> new Stage(contact, new EvidenceCounter(0, 0))).toList();
  }

  public void observe(Inputs inputs, double stepS) {
    for (Stage stage : stages) {
      stage.active().update(stepS, inputs.value(stage.contact()), inputs.active(stage.contact()));
    }
  }

  int count() {
    return stages.size();
  }

  /** The furthest that is active, of which there must be one. */
  SensorSpec caller() {
    return stages.get(called() - 1).contact();
  }

  /**
   * How many lag pumps are called for. The water has passed every float under an active one,
   * whatever those say.
   */
  int called() {
    int called = stages.size();
    while (called > 0 && !stages.get(called - 1).active().tripped()) {
      called--;
    }
    return called;
  }
}
