package org.pumpctl.core.dispatch;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.model.json.RecordJson.Decimals;
import org.pumpctl.model.json.RecordJson.IfNull;

/**
 * What outlives a restart of one pump, and is stored under these names. Times count back from, or
 * forward to, the moment of saving.
 *
 * @param startsAgoS the starts that a limit still counts, oldest first
 * @param restedS infinite for a pump that has never run
 */
public record PumpMemory(
    int starts,
    @Decimals(3) double runS,
    List<Double> startsAgoS,
    @IfNull(Double.POSITIVE_INFINITY) double restedS,
    @Decimals(0) double idleS,
    Motor.Mode mode,
    @Decimals(5) double handSpeed,
    @Decimals(3) double handLeftS) {
  public static PumpMemory of(Motor motor) {
    // A start that is not confirmed yet must not be lost with a crash.
    List<Double> agoS = new ArrayList<>(motor.starts.agoS());
    boolean undecided = motor.account.undecided();
    if (undecided) {
      agoS.add(0.0);
    }
    return new PumpMemory(
        motor.starts.count() + (undecided ? 1 : 0),
        motor.account.runS,
        agoS,
        motor.powered() ? 0 : motor.starts.sincePowerS(),
        motor.idleS(),
        motor.mode(),
        motor.handSpeed,
        motor.handLeftS());
  }

  void restore(Motor motor) {
    motor.starts.restore(starts, startsAgoS);
    motor.account.runS = runS;
    motor.restore(restedS, idleS);
    motor.setMode(mode, handSpeed, handLeftS);
  }
}
