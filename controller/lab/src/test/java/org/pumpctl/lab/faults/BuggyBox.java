package org.pumpctl.lab.faults;

import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/** A box with a bug that is planted, to show that the checker finds it. */
final class BuggyBox extends Box {
  enum Bug {
    NONE,
    FORGETS_SAVED_STATE,
    IGNORES_DRY_RUN,
    FORGETS_A_DRY_SOURCE_ON_ONE_SAMPLE,
    NEVER_RESETS_DRIVES,
    IGNORES_THE_ENABLE_SWITCH;

    /** Whether a station has the part that it spoils. */
    boolean bearsOn(Station station) {
      return switch (this) {
        case NONE, FORGETS_SAVED_STATE -> true;
        case IGNORES_DRY_RUN -> station.limits().dryRunSwitch() != null;
        case FORGETS_A_DRY_SOURCE_ON_ONE_SAMPLE -> station.pipework().suctionSensor() != null;
        case NEVER_RESETS_DRIVES -> station.pumps().stream().anyMatch(Pump::hasModbusDrive);
        case IGNORES_THE_ENABLE_SWITCH -> station.panel().interlocks().enable() != null;
      };
    }
  }

  private final Station station;
  private final Bug bug;
  private int dryInARow;

  BuggyBox(Station station, Bug bug) {
    super(station);
    this.station = station;
    this.bug = bug;
  }

  @Override
  protected RetainedState recall(double timeS) {
    return bug == Bug.FORGETS_SAVED_STATE ? RetainedState.NONE : super.recall(timeS);
  }

  @Override
  public void scan(Inputs inputs, Plant plant) {
    State state = step(withTheBug(inputs));
    if (bug != Bug.NEVER_RESETS_DRIVES
        || state.pumps().stream().noneMatch(State.PumpState::reset)) {
      plant.devices().write(state);
    }
  }

  private Inputs withTheBug(Inputs inputs) {
    SensorSpec dry = station.limits().dryRunSwitch();
    SensorSpec suction = station.pipework().suctionSensor();
    dryInARow = inputs.value(suction) < station.limits().minSuction() ? dryInARow + 1 : 0;
    if (bug == Bug.FORGETS_A_DRY_SOURCE_ON_ONE_SAMPLE
        && dryInARow > 0
        && dryInARow * station.scanS() < 2) {
      return inputs.with(suction, 2 * station.limits().minSuction());
    }
    SensorSpec enable = station.panel().interlocks().enable();
    if (bug == Bug.IGNORES_THE_ENABLE_SWITCH && enable != null) {
      return inputs.with(enable, 1);
    }
    return bug == Bug.IGNORES_DRY_RUN && dry != null ? inputs.with(dry, 0) : inputs;
  }
}
