package org.pumpctl.core.control.duty;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.onoff.FloatStrategy;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.model.station.Control;

/**
 * Gives small demand to a jockey pump, which runs alone between start and stop. It stands when the
 * demand is more than it can give, and the weaker strategies then run the other pumps.
 */
public final class Jockey extends ControlBlock implements Strategy {
  /** It is not keeping up once the value is this share of the band past start. */
  private static final double BEHIND = 0.15;

  /**
   * A drive hands the demand back once that has been under this share of the jockey's flow for a
   * time.
   */
  private static final double SMALL = 0.7;

  private static final double HAND_BACK_S = 60;

  private final FloatStrategy floats;
  private boolean outrun;
  private double smallS;
  private double callingS;

  /** The time since the other pumps last ran. */
  private double aloneS;

  /** The wait before handing back, which doubles each time that the jockey is outrun soon after. */
  private double waitS = HAND_BACK_S;

  public Jockey(ControlBlock owner, FloatStrategy floats) {
    super(owner);
    this.floats = floats;
  }

  @Override
  public @Nullable Request request(Scan scan) {
    Motor running =
        dutyRules.jockeys() == 0 ? null : group.find(m -> m.staged() && group.roster.standsBack(m));
    Motor jockey =
        running != null || dutyRules.jockeys() == 0
            ? running
            : group.find(m -> group.roster.standsBack(m) && m.readyForTest() && !m.avoided());
    if (jockey == null || !(observer.sensed() || floats.inControl())) {
      return null;
    }
    double givesM3s =
        model.deliveredM3s(m -> m.equals(jockey) ? m.pump().maxSpeed() : 0, observer.liftM());
    if (group.staged() > (running == null ? 0 : 1)) {
      waitS = aloneS == 0 ? waitS : aloneS < waitS ? Math.min(3600, 2 * waitS) : HAND_BACK_S;
      aloneS = 0;
      outrun = false;
      smallS =
          observer.sensed() && observer.loadM3s() < SMALL * givesM3s ? smallS + scan.stepS() : 0;
      return running != null
          ? giveWay(running)
          : control.mode() == Control.Mode.SPEED
                  && smallS > waitS
                  && !group.cycle.forced()
                  && target.position() > 0
              ? Request.of(0)
                  .keepingSpeeds()
                  .saying("Demand is small, so the jockey pump takes it over")
              : null;
    }
    aloneS += scan.stepS();
    smallS = 0;
    callingS = floats.inControlAndCalling() ? callingS + scan.stepS() : 0;
    boolean atStop = observer.sensed() ? target.atStop() : floats.satisfied();
    outrun =
        !atStop && (outrun ? !(observer.sensed() && target.position() > 0.5) : isOutrun(givesM3s));
    if (outrun || group.cycle.forced()) {
      return running == null ? null : giveWay(running);
    }
    boolean atStart = observer.sensed() ? target.position() <= 0 : floats.inControlAndCalling();
    return (!atStop && (atStart || group.cycle.open()) ? Request.ofJockey(jockey) : Request.of(0))
        .because(() -> explain(jockey));
  }

  /** Speed mode does not wait for start where the demand is surely too large. */
  private boolean isOutrun(double givesM3s) {
    Control.Switches switches = control.switches();
    if (!observer.sensed()) {
      return floats.lagsCalled() > 0 || (switches != null && callingS > switches.lagDelayS());
    }
    double wakeM3 = control.mode() == Control.Mode.SPEED ? target.setpointM3() : target.startM3();
    return target.position() < -BEHIND
        || (observer.loadM3s() - observer.marginM3s() > givesM3s && observer.storedM3() <= wakeM3);
  }

  /** Within its minimum run it cannot stop, and another pump does not wait for that. */
  private @Nullable Request giveWay(Motor jockey) {
    Motor next = jockey.canStop() ? jockey : group.staged() == 1 ? group.nextToStart() : null;
    return next == null
        ? null
        : group
            .switching(next)
            .interlude()
            .keepingSpeeds()
            .saying("The jockey pump gives way to the others");
  }

  private Decision explain(Motor jockey) {
    String own = jockey.pump().name();
    String name = own.contains("jockey") ? own : "The jockey pump " + own;

    Supplier<String> demand = text.demand();
    if (!observer.sensed()) {
      boolean runs = jockey.staged();
      return Decision.because(
          () -> name + (runs ? " is running alone" : " starts when the switch calls"));
    }
    double start = target.start();
    double stop = target.stop();
    double netM3s = observer.stiffness() * observer.netM3s();
    return jockey.staged()
        ? Decision.because(
                () -> name + " is " + text.verb() + " to " + text.value(stop) + demand.get())
            .thenStop(Decision.timeS(target.stopM3() - observer.storedM3(), netM3s), jockey)
        : new Decision(
                () -> name + " starts when " + text.driftsTo(start) + demand.get(),
                control.mode() == Control.Mode.SPEED,
                Double.NaN,
                Double.NaN,
                null)
            .thenStart(Decision.timeS(observer.storedM3() - target.startM3(), -netM3s), jockey);
  }
}
