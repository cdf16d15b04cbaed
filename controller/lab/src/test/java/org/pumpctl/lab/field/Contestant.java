package org.pumpctl.lab.field;

import java.util.List;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.sim.plant.Plant;

/** A controller of any make, which sees a plant's sensors and switches its pumps. */
interface Contestant {
  /** A standing alarm, with its code as a word. */
  record Alert(String code, String subject, boolean latched) {
    @Override
    public String toString() {
      return code + " on " + subject + (latched ? ", latched" : "");
    }
  }

  /** Its own monotonic time for the coming scan; NaN while it is down. */
  default double clockS(double timeS, Plant plant) {
    return timeS;
  }

  void scan(Inputs inputs, Plant plant);

  default List<Alert> alerts() {
    return List.of();
  }

  default String reason() {
    return "";
  }
}
