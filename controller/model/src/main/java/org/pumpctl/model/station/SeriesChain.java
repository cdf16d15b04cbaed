package org.pumpctl.model.station;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.hydraulics.PowerCurve;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.Roots;

/** Pumps in series carry one flow, so the laws can take the whole chain for one pump. */
public final class SeriesChain {
  private static final int SPANS = 64;

  private SeriesChain() {}

  /** The station with its chain as its only pump; a station in parallel is itself. */
  public static Station asOne(Station station) {
    if (!station.pipework().series()
        || station.pumps().size() < 2
        || !station.pumps().stream()
            .allMatch(
                link -> link.curve() != null && link.output() != null && link.maxSpeed() > 0)) {
      return station;
    }
    return station.with(station.control(), List.of(chain(station)));
  }

  /** Its speed of 1 is every link's highest. */
  private static Pump chain(Station station) {
    List<Pump> links = station.pumps();
    PumpCurve curve = curve(links);
    ToDoubleFunction<ToDoubleFunction<Pump>> most =
        each -> links.stream().mapToDouble(each).max().orElseThrow();
    double slowestM =
        links.stream().mapToDouble(link -> curveOf(link).working().headM(link.minSpeed(), 0)).sum();
    Pump speaker = links.stream().filter(Pump::hasDrive).findFirst().orElse(links.get(0));
    // Each link starts when the one before it is half way up its ramp.
    double rampS =
        most.applyAsDouble(Pump::rampS)
            + (links.size() - 1)
                * Math.max(most.applyAsDouble(Pump::rampS) / 2, station.control().startGapS());
    return new Pump(
        0,
        links.stream().map(Pump::name).collect(Collectors.joining("+")),
        curve,
        links.stream().allMatch(Pump::catalogued),
        curve.bestFlowM3s(),
        links.stream().mapToDouble(Pump::ratedPowerW).sum(),
        speaker.hasDrive() ? Math.min(1, Math.sqrt(slowestM / curve.working().shutOffHeadM())) : 1,
        1,
        rampS,
        new Pump.StartLimits(
            links.stream().mapToInt(link -> link.limits().perHour()).min().orElseThrow(),
            links.stream()
                .mapToInt(link -> link.limits().perDay())
                .filter(limit -> limit > 0)
                .min()
                .orElse(0),
            most.applyAsDouble(link -> link.limits().minRunS())
                + rampS
                - most.applyAsDouble(Pump::rampS),
            most.applyAsDouble(link -> link.limits().minRestS()),
            Double.POSITIVE_INFINITY),
        new Pump.Monitors(null, null, null, null, null, null, Double.NaN, Double.NaN),
        Pump.Source.SHARED,
        new PumpOptions(
            SkipBands.NONE,
            -most.applyAsDouble(link -> -link.options().maxIdleS()),
            null,
            null,
            links.get(0).options().submersible()),
        speaker.output());
  }

  /**
   * It goes on to where no head is left, but its catalogue ends where the first of the links' does.
   */
  private static PumpCurve curve(List<Pump> links) {
    double lastM3s =
        links.stream()
            .mapToDouble(link -> link.maxSpeed() * curveOf(link).lastFlowM3s())
            .min()
            .orElseThrow();
    double runoutM3s =
        Roots.ofFalling(
            flow ->
                links.stream()
                    .mapToDouble(link -> curveOf(link).working().headM(link.maxSpeed(), flow))
                    .sum(),
            0,
            10 * lastM3s);
    List<Point> heads = new ArrayList<>();
    List<Point> powers = new ArrayList<>();
    for (int i = 0; i <= SPANS; i++) {
      double flowM3s = 0.98 * runoutM3s * i / SPANS;
      double headM = 0;
      double powerW = 0;
      for (Pump link : links) {
        PowerCurve power = curveOf(link).power();
        // Past its own run-out a link brakes the flow, as the table that control uses says.
        headM +=
            flowM3s < link.maxSpeed() * curveOf(link).shape().runoutFlowM3s()
                ? curveOf(link).shape().headM(flowM3s, link.maxSpeed())
                : curveOf(link).working().headM(link.maxSpeed(), flowM3s);
        powerW += power == null ? Double.NaN : power.powerW(link.maxSpeed(), flowM3s);
      }
      heads.add(new Point(flowM3s, headM));
      powers.add(new Point(flowM3s, powerW));
    }
    return PumpCurve.through(
        heads, Double.isNaN(powers.get(0).value()) ? List.of() : powers, lastM3s);
  }

  /** Every link has one, if only the typical curve through its nameplate. */
  public static PumpCurve curveOf(Pump link) {
    return Objects.requireNonNull(link.curve());
  }
}
