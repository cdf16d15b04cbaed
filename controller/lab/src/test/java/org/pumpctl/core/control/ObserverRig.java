package org.pumpctl.core.control;

import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.pumpctl.core.dispatch.Dispatcher;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.station.Pump;

/**
 * A demand observer on a bare water balance, with no regulator. A test sets the speed, the demand
 * and what is wrong with the plant.
 */
public final class ObserverRig extends ControlBlock {
  /** Of the first pump. The others stand. */
  public double speed;

  public double demandM3s;
  public double strength = 1;
  public double storageSize = 1;
  public boolean reportsPower;
  public double suctionPa = 2e5;
  public double headM;

  private final Dispatcher dispatcher;
  private final Random random = new Random(1);
  private double timeS;

  public ObserverRig(String example, String... edits) {
    this(new Dispatcher(Examples.station(example, edits)));
  }

  private ObserverRig(Dispatcher dispatcher) {
    super(dispatcher.group);
    this.dispatcher = dispatcher;
    headM = circuit.nominalHeadM();
  }

  public Pump pump() {
    return station.pumps().get(0);
  }

  /** What the first pump really gives. */
  public double flowM3s() {
    double suctionM =
        station.pipework().suctionSensor() == null
            ? circuit.usualSuctionM()
            : Fluid.WATER.headM(suctionPa);
    return circuit.operatingFlowM3s(
        atM -> pump().flowM3s(speed, atM / strength), circuit.liftM(headM, suctionM));
  }

  public void run(double seconds) {
    run(seconds, inputs -> {});
  }

  /** The part under test is given each scan, after the observer. */
  public void run(double seconds, Consumer<Inputs> part) {
    double stepS = station.scanS();
    for (long i = Math.round(seconds / stepS); i > 0; i--) {
      timeS += stepS;
      headM += (flowM3s() - demandM3s) * stepS / storageSize / circuit.storage().capacityM2(headM);
      Inputs inputs = inputs();
      dispatcher.observe(inputs, stepS);
      observer.update(inputs, stepS, false, false);
      part.accept(inputs);
    }
  }

  /** Readings have a noise of 0.02 % of their range. */
  public Inputs inputs() {
    double[] values =
        station.sensors().stream()
            .mapToDouble(
                sensor ->
                    (sensor.equals(station.control().sensor())
                            ? station.pipework().reading(sensor, headM)
                            : suctionPa)
                        + 2e-4 * sensor.high() * random.nextGaussian())
            .toArray();
    Feedback[] feedback = new Feedback[station.pumps().size()];
    feedback[0] =
        new Feedback(
            false,
            speed > 0,
            false,
            speed,
            reportsPower ? pump().powerW(speed, flowM3s(), 0) : Double.NaN,
            Double.NaN,
            "");
    return new Inputs(station, timeS, null, values, Map.of(), feedback);
  }
}
