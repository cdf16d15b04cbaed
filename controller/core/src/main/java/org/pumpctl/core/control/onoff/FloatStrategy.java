package org.pumpctl.core.control.onoff;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.RunningPumps;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.core.signal.EvidenceCounter;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;

/**
 * On-off control on floats or pressure switches, while there is no reading. They give no slope, so
 * the demand comes from the duty cycle: over a pulse and a pause, it equals what was pumped.
 */
public final class FloatStrategy extends ControlBlock implements Strategy {
  private record Contact(SensorSpec sensor, EvidenceCounter active) implements Keyed {
    @Override
    public String key() {
      return sensor.name();
    }
  }

  private final Control.@Nullable Switches switches;
  private final List<SensorSpec> lags;
  private final List<Contact> contacts;
  private int wanted;

  /** Whether it had the pumps on the scan before. */
  private boolean served;

  private boolean overruled;
  private boolean pulsing;
  private double phaseS = Double.NaN;
  private double waitedS;
  private double pumpingM3;
  private double pulseM3 = Double.NaN;
  private double pulseS = Double.NaN;
  private double pauseS = Double.NaN;

  public FloatStrategy(ControlBlock owner) {
    super(owner);
    switches = control.switches();
    lags = dutyRules.lagSwitches();
    contacts =
        Stream.concat(
                lags.stream(),
                switches == null ? Stream.of() : Stream.of(switches.start(), switches.stop()))
            .filter(Objects::nonNull)
            .map(sensor -> new Contact(sensor, new EvidenceCounter(0, 0)))
            .toList();
  }

  /** The switches are followed on every scan, so that they can take over at any moment. */
  @Override
  public void observe(Scan scan) {
    for (Contact contact : contacts) {
      double reading = scan.inputs().value(contact.sensor);
      contact.active.update(scan.stepS(), reading, reading == 1);
    }
    overruled = !served;
    served = false;
    phaseS += scan.stepS();
    pumpingM3 += scan.stepS() * (observer.metered() ? observer.meterM3s() : observer.supplyM3s());
    if (pulsing != group.cycle.open()) {
      if (pulsing) {
        pulseS = phaseS;
        pulseM3 = pumpingM3;
        pumpingM3 = 0;
      } else {
        pauseS = phaseS;
      }
      pulsing = !pulsing;
      phaseS = 0;
    }
  }

  /** NaN until a whole cycle has been seen. */
  public double demandM3s() {
    return switches == null ? Double.NaN : pulseM3 / (pulseS + pauseS);
  }

  /**
   * How many lag pumps are called for. The water has passed every float under an active one,
   * whatever those say.
   */
  public int lagsCalled() {
    int called = lags.size();
    while (called > 0 && !contacts.get(called - 1).active.tripped()) {
      called--;
    }
    return called;
  }

  public boolean inControl() {
    return switches != null && !observer.sensed();
  }

  public boolean inControlAndCalling() {
    return inControl() && (contacts.get(lags.size()).active.tripped() || lagsCalled() > 0);
  }

  /** Whether the switches are in control, and say that pumping is to end. */
  public boolean satisfied() {
    return switches != null
        && inControl()
        && (switches.stop() == null
            ? !inControlAndCalling()
            : contacts.get(lags.size() + 1).active.tripped());
  }

  @Override
  public @Nullable Request request(Scan scan) {
    if (switches == null || observer.sensed()) {
      return null;
    }
    served = true;
    boolean calling = inControlAndCalling();
    int called = lagsCalled();
    // A sensor, a level alarm, a test or a restart may have begun the cycle, or ended it.
    wanted = group.cycle.open() ? Math.max(overruled ? 1 : wanted, group.staged()) : 0;
    boolean waits = calling && wanted > 0 && (called == lags.size() || dutyRules.lagDelayStated());
    waitedS = waits && !overruled ? waitedS + scan.stepS() : 0;
    int before = wanted;
    if (satisfied()) {
      wanted = 0;
    } else if (calling) {
      int first = lags.isEmpty() ? pumpsFor(demandM3s()) : 1;
      wanted = wanted == 0 ? first : wanted + (waitedS >= switches.lagDelayS() ? 1 : 0);
      wanted = Math.min(group.all().size(), Math.max(wanted, called + 1));
    }
    waitedS = wanted == before ? waitedS : 0;
    Control.Switches named = switches;
    return Request.of(wanted).because(() -> explain(named));
  }

  /** The base that demand keeps busy, and one more to pulse. */
  private int pumpsFor(double demandM3s) {
    // A pump that is short of starts is not spent on an estimate, and joins after the lag delay.
    boolean spare = !group.any(m -> m.inService() && !m.starts.haveSpare());
    return 1 + (Double.isNaN(demandM3s) || !spare ? 0 : (int) (demandM3s / unitM3s));
  }

  private Decision explain(Control.Switches named) {
    RunningPumps pumps = group.runningPumps();
    Supplier<String> starter = () -> text.contact("start", named.start());
    double elapsedS = pulsing == group.cycle.open() ? phaseS : 0;
    if (wanted > group.staged()) {
      SensorSpec lag = lagsCalled() > 0 ? lags.get(lagsCalled() - 1) : null;
      Supplier<String> shortage = group.shortage();
      return Decision.because(
              () ->
                  "The "
                      + (lag == null ? starter.get() : text.contact("lag", lag))
                      + (pumps.none()
                          ? " calls for a pump"
                          : " calls for one more pump, beside " + pumps.names())
                      + "; "
                      + shortage.get())
          .waiting(group.nextStartS(0));
    }
    if (wanted > 0) {
      SensorSpec stopper = named.stop();
      return Decision.because(
              () ->
                  pumps.are(
                      stopper == null
                          ? "pumping for as long as the " + starter.get() + " calls"
                          : "pumping until the "
                              + text.contact("stop", stopper)
                              + " ends the cycle"))
          .thenStop(elapsedS <= pulseS ? pulseS - elapsedS : Double.NaN, null);
    }
    if (!pumps.none()) {
      return group.stopping(() -> "No pump is needed any more");
    }
    double startS = elapsedS <= pauseS ? group.nextStartS(pauseS - elapsedS) : Double.NaN;
    return Decision.because(() -> "No pump is needed until the " + starter.get() + " calls")
        .thenStart(startS, group.nextToStart());
  }
}
