package org.pumpctl.core.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pumpctl.core.control.ObserverRig;
import org.pumpctl.core.protection.alarm.Annunciator;
import org.pumpctl.core.protection.process.UsualCycle;
import org.pumpctl.core.protection.proof.SensorTest;
import org.pumpctl.core.protection.pump.NetFlowEstimator;
import org.pumpctl.core.protection.sensor.SensorSelector;
import org.pumpctl.core.scan.Inputs;

class NetFlowEstimatorTest {
  private final ObserverRig tower = new ObserverRig("tower", "50 m2", "10 m2");
  private final NominalModel model = new NominalModel(tower.group);
  private final ProtectionBlock owner = new ProtectionBlock(model, new Annunciator()) {};
  private final SensorSelector selector =
      new SensorSelector(owner, new SensorTest(owner), new UsualCycle(owner));
  private final NetFlowEstimator estimator = new NetFlowEstimator(owner, selector);

  private void run(double seconds, double demandM3s) {
    tower.demandM3s = demandM3s;
    tower.run(
        seconds,
        raw -> {
          model.begin(raw.timeS(), 1, tower.tuning.thresholds(), 0, false);
          Inputs inputs = selector.validate(raw);
          model.update(inputs, false);
          estimator.update();
        });
  }

  @Test
  void itClaimsNothingUntilItsLineIsLongEnoughAndThenLiesWithinItsError() {
    run(10, 0.004);
    assertFalse(estimator.losing() || estimator.gaining());
    run(400, 0.004);
    assertTrue(estimator.losing() && estimator.settled());
    assertEquals(-0.004, estimator.netM3s(), 3 * estimator.errorM3s());
  }

  @Test
  void itMeasuresTheChangeAcrossARestart() {
    run(400, 0.004);
    estimator.restart();
    run(400, -0.003);
    assertTrue(estimator.gaining());
    assertEquals(0.007, estimator.changeM3s(), 3 * estimator.changeErrorM3s());
  }
}
