package org.pumpctl.core.control.identify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.core.control.ObserverRig;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.scan.Inputs;

class VesselSizeIdentifierTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1, 1.7})
  void recoveriesGiveTheVesselsRealSize(double size) {
    ObserverRig booster = new ObserverRig("booster", "750 l", "3000 l");
    VesselSizeIdentifier identifier = new VesselSizeIdentifier(booster);
    Consumer<Inputs> part = inputs -> identifier.update(0.1, inputs);
    booster.storageSize = size;
    booster.speed = 0.85;
    booster.demandM3s = booster.flowM3s();
    for (int i = 0; i < 15; i++) {
      while (booster.headM > booster.circuit.nominalHeadM() - 3) {
        booster.speed = 0;
        booster.run(0.1, part);
      }
      while (booster.headM < booster.circuit.nominalHeadM()) {
        booster.speed = 0.95;
        booster.run(0.1, part);
      }
      booster.speed = 0.85;
      booster.run(120, part);
    }
    assertEquals(1, booster.model.parameters().value(PumpModel.STORAGE) / size, 0.2);
  }
}
