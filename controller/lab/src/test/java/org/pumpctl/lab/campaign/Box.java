package org.pumpctl.lab.campaign;

import org.pumpctl.box.store.Boot;
import org.pumpctl.box.store.SavePolicy;
import org.pumpctl.box.store.Saved;
import org.pumpctl.core.Controller;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;

/** A controller that can be killed and restarted, through the real save policy and file format. */
final class Box {
  private static final double BOOT_S = 25;

  private final Station station;
  private final boolean forgetful;
  private Controller controller;
  private SavePolicy policy;
  private byte[] disk;
  private double bootedS = -1000;
  private double startedS;
  private double downUntilS;
  private int boots;
  private boolean throttled;

  /** A forgetful one has a planted bug: it ignores its saved state. */
  Box(Station station, boolean forgetful) {
    this.station = station;
    this.forgetful = forgetful;
  }

  boolean up(double timeS) {
    return timeS >= downUntilS;
  }

  /** Whether the last save warned that later changes might not reach the disk. */
  boolean throttled() {
    return throttled;
  }

  /** Each process counts time from its own start. */
  double ownTimeS(double timeS) {
    if (controller == null) {
      startedS = timeS;
      controller =
          new Controller(
              station,
              false,
              disk == null || forgetful
                  ? RetainedState.NONE
                  : Saved.decode(disk).resume(station, boot(timeS)));
      policy = new SavePolicy(station);
    }
    return timeS - startedS;
  }

  State step(Inputs inputs, double timeS) {
    State state = controller.step(inputs);
    policy.due(state).ifPresent(unsavedS -> save(timeS, false, unsavedS));
    return state;
  }

  private void save(double timeS, boolean stopped, double unsavedS) {
    disk = new Saved(controller.retained(), boot(timeS), stopped, unsavedS).encode();
    throttled = unsavedS > 0;
  }

  private Boot boot(double timeS) {
    return new Boot("boot " + boots, timeS - bootedS);
  }

  void end(Episode how, double timeS) {
    if (controller != null && how.kind() == Episode.Kind.RESTART) {
      save(timeS, true, 0);
    }
    controller = null;
    downUntilS = Math.max(downUntilS, timeS + Math.min(600, how.toS() - how.fromS()));
    if (how.kind() == Episode.Kind.POWER_CUT) {
      boots++;
      bootedS = downUntilS;
      downUntilS += BOOT_S;
    }
  }
}
