package org.pumpctl.core;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.control.ControlBlock;
import org.pumpctl.core.control.Estimation;
import org.pumpctl.core.control.Fallback;
import org.pumpctl.core.control.duty.Flush;
import org.pumpctl.core.control.duty.Jockey;
import org.pumpctl.core.control.duty.TimedDose;
import org.pumpctl.core.control.idle.UnloadedIdlePolicy;
import org.pumpctl.core.control.limit.DrawdownLimiter;
import org.pumpctl.core.control.limit.OverfillGuard;
import org.pumpctl.core.control.limit.StartRationing;
import org.pumpctl.core.control.onoff.BandStrategy;
import org.pumpctl.core.control.onoff.EarlyStart;
import org.pumpctl.core.control.onoff.FloatStrategy;
import org.pumpctl.core.control.onoff.LeadLagStrategy;
import org.pumpctl.core.control.onoff.LevelAlarmStrategy;
import org.pumpctl.core.control.onoff.PauseTopUp;
import org.pumpctl.core.control.onoff.PlanStrategy;
import org.pumpctl.core.control.onoff.PumpDown;
import org.pumpctl.core.control.speed.FlowStrategy;
import org.pumpctl.core.control.speed.SpeedStrategy;
import org.pumpctl.core.control.surge.LowFlowSurgeDetector;
import org.pumpctl.core.dispatch.Decision;
import org.pumpctl.core.dispatch.Dispatcher;
import org.pumpctl.core.dispatch.Limiter;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.core.dispatch.Scan;
import org.pumpctl.core.dispatch.Strategy;
import org.pumpctl.core.protection.Protection;
import org.pumpctl.core.support.Bulkhead;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.core.support.OutdatedLearning;
import org.pumpctl.model.station.Measure;

/**
 * Every reason for which pumps run, from the strongest down. On each scan the limiters set their
 * limits, and the first strategy that has a request gets the pumps.
 */
final class Strategies extends ControlBlock {
  final Fallback fallback;
  final PumpDown pumpDown;
  private final Estimation estimation;
  private final StartRationing rationing;
  private final LowFlowSurgeDetector surge;
  private final FloatStrategy floats;
  private final SpeedStrategy speed;
  private final PlanStrategy plan;
  private final UnloadedIdlePolicy idling;
  private final Bulkhead testing = new Bulkhead("tests and exercise");
  private final Bulkhead regulating = new Bulkhead("speed and tariff control");
  private final List<Limiter> limiters;
  private final List<Entry> strategies;

  /** One with a bulkhead is set aside when it meets an error, and the next takes over. */
  private record Entry(Strategy strategy, @Nullable Bulkhead bulkhead) implements Keyed {
    @Override
    public String key() {
      return strategy.key();
    }
  }

  Strategies(Estimation estimation, Protection protection) {
    super(estimation);
    this.estimation = estimation;
    rationing = new StartRationing(this);
    surge = new LowFlowSurgeDetector(this);
    floats = new FloatStrategy(this);
    fallback = new Fallback(this);
    pumpDown = new PumpDown(this, floats);
    idling = new UnloadedIdlePolicy(this);
    speed = new SpeedStrategy(this, estimation.identifier);
    BandStrategy band = new BandStrategy(this, rationing);
    plan = new PlanStrategy(this, band, estimation.forecast, estimation.prices);
    limiters =
        List.of(
            surgeLimiter,
            new DrawdownLimiter(this),
            protection.softFill,
            rationing,
            new Flush(this));
    strategies =
        List.of(
            // A test takes the pumps only while the water can spare them.
            new Entry(protection.pumpTest, testing),
            new Entry(protection.sensorTest, testing),
            new Entry(protection.exercise, testing),
            // The call for water.
            new Entry(new OverfillGuard(this, estimation.leak), null),
            new Entry(new LevelAlarmStrategy(this, floats), null),
            new Entry(fallback, null),
            new Entry(new TimedDose(this, floats), null),
            new Entry(pumpDown, null),
            new Entry(new EarlyStart(this, floats), null),
            new Entry(new Jockey(this, floats), null),
            new Entry(new LeadLagStrategy(this, floats), null),
            new Entry(floats, null),
            // Ways to answer it that are steadier or cheaper than the plain band.
            new Entry(surge, estimation.learning),
            new Entry(new FlowStrategy(this), regulating),
            new Entry(speed, regulating),
            new Entry(new PauseTopUp(this, plan), regulating),
            new Entry(plan, regulating),
            new Entry(band, null));
  }

  /** Runs one scan. Nothing else is ever handed the dispatcher. */
  Decision decide(Scan scan, Dispatcher dispatcher) {
    testing.advance(scan.stepS());
    regulating.advance(scan.stepS());
    if (estimation.chain != null) {
      surgeLimiter.keepAbove(estimation.chain.slowest());
    }
    // From the weakest up, as stronger ones go by what the floats have seen.
    for (int i = strategies.size() - 1; i >= 0; i--) {
      Entry entry = strategies.get(i);
      if (entry.bulkhead == null) {
        entry.strategy.observe(scan);
      } else {
        entry.bulkhead.run(0, () -> entry.strategy.observe(scan));
      }
    }
    rationing.setCalled(
        scan.permit().flatOut() || scan.permit().blind() || floats.inControlAndCalling());
    limiters.forEach(limiter -> limiter.limit(scan));
    Decision decision = group.cycle.explain(firstRequest(0, scan, dispatcher));
    for (Limiter limiter : limiters) {
      decision = limiter.explain(decision);
    }
    dispatcher.finish(idling.spare(scan.timeS(), decision.nextStartS()));
    if (estimation.chain == null) {
      return decision;
    }
    estimation.chain.share(scan.stepS());
    return decision.pulsing(decision.pulsing() == null ? null : group.motors().get(0).pump());
  }

  private Decision firstRequest(int from, Scan scan, Dispatcher dispatcher) {
    Entry entry = strategies.get(from);
    Supplier<@Nullable Decision> serve =
        () -> {
          Request request = entry.strategy.request(scan);
          return request == null ? null : dispatcher.dispatch(request);
        };
    Decision decision = entry.bulkhead == null ? serve.get() : entry.bulkhead.get(serve);
    return decision != null
        ? decision
        : entry.strategy.explain(firstRequest(from + 1, scan, dispatcher));
  }

  /** Follows those of other settings, once their variables have been copied. */
  void takeOver(Strategies old) {
    target.skipRamp();
    observer.compensateFor(old.observer.deliveredM3s());
    if (!OutdatedLearning.between(old.station, station).isEmpty()) {
      plan.forget();
    } else if (!old.station.tariff().equals(station.tariff())) {
      estimation.prices.revise();
    }
  }

  /** NaN where it is not known. */
  double demandM3s() {
    if (control.measures(Measure.FLOW)) {
      return observer.value();
    }
    double demandM3s = observer.demandM3s();
    return Double.isNaN(demandM3s) && !observer.sensed() ? floats.demandM3s() : demandM3s;
  }

  /** The mean power that the present demand would take with no plan; NaN where none is made. */
  double plainPulsingW() {
    return plan.plainPulsingW();
  }

  void report(List<Alarm> diagnostics) {
    surge.report(diagnostics);
    rationing.report(diagnostics);
    testing.report(diagnostics);
    regulating.report(diagnostics);
  }
}
