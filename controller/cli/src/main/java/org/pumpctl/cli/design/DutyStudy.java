package org.pumpctl.cli.design;

import static org.pumpctl.cli.design.Report.kwh;
import static org.pumpctl.cli.design.Report.share;
import static org.pumpctl.cli.design.Report.word;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.HeadCurve;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.hydraulics.PowerCurve;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.Regulation;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Units;

/**
 * Where pumps run on a pipeline, and what each way of bringing them to a duty costs.
 *
 * @param rotation in turns a second; it may be NaN, and so may {@code impellerM}
 * @param yearS how long they run in a year
 */
public record DutyStudy(
    PumpCurve curve,
    Pipeline pipeline,
    double flowM3s,
    double maxSpeed,
    double rotation,
    double impellerM,
    double yearS) {
  /** Beyond a trim of this share, similarity no longer holds, as the casing stays the same. */
  private static final double DEEPEST_TRIM = 0.8;

  public Report report(String pumps, Units units) {
    Report report = new Report("Operating point of " + pumps, units);
    Regulation regulation = Regulation.of(curve.head(), pipeline, flowM3s, maxSpeed);
    if (!(regulation instanceof Regulation.Reached reached)) {
      throw new BadInput("the duty is out of reach: " + obstacle(report, regulation));
    }
    boolean surplus = reached.throttleHeadM().isPresent();
    report
        .add(report.flow("free_flow_m3h", "flow, unregulated"), reached.freeFlowM3s())
        .add(report.length("free_head_m", "head, unregulated"), reached.freeHeadM())
        .add(word("regulation_needed", "needs regulating"), reached.calledFor())
        .add(
            report.length("throttle_head_m", "head lost in a throttle"),
            reached.throttleHeadM().orElse(Double.NaN))
        .add(
            report.flow("bypass_flow_m3h", "flow back through a bypass"),
            reached.bypassFlowM3s().orElse(Double.NaN))
        .add(share("speed", "speed for the duty"), reached.speed())
        .add(
            report.of("speed_rpm", "shaft speed for the duty", Dimension.ROTATION),
            reached.speed() * rotation)
        .add(
            report.small("impeller_mm", "trimmed impeller", 1),
            surplus ? reached.speed() * impellerM : Double.NaN)
        .add(word("fit", "curve fit"), CurveStudy.name(curve.head()))
        .add(
            report.length("worst_residual_m", "worst error of the fit"),
            curve.head().worstResidualM(curve.heads()));
    costs(report, reached, surplus);
    if (surplus && reached.speed() < DEEPEST_TRIM) {
      report.note("A trim of over a fifth costs more efficiency than is shown here.");
    }
    if (flowM3s < curve.head().peakFlowM3s() * reached.speed()) {
      report.note(
          "The duty lies left of the curve's peak, where a pump may surge against a vessel.");
    }
    chart(report, reached);
    return report;
  }

  private String obstacle(Report report, Regulation regulation) {
    if (regulation instanceof Regulation.LiftTooHigh lift) {
      return "the static head is above the curve's peak of "
          + report.format(Dimension.LENGTH, lift.peakHeadM())
          + "; it would take "
          + Dimension.FRACTION.format(lift.neededSpeed())
          + " of rated speed, or a pump of higher head";
    }
    return "it needs "
        + Dimension.FRACTION.format(((Regulation.TooFast) regulation).neededSpeed())
        + " of rated speed, and the limit is "
        + Dimension.FRACTION.format(maxSpeed)
        + "; lower the flow or the head, or take a larger pump";
  }

  private void costs(Report report, Regulation.Reached reached, boolean surplus) {
    PowerCurve power = curve.power();
    Report.Table table =
        report.table(
            "ways",
            power == null ? "" : "Each way, for " + Text.number(yearS / 3600, 0) + " h a year",
            word("way", "way"),
            report.of("power_kw", "power", Dimension.POWER),
            kwh("yearly_kwh", "energy a year", 0),
            share("efficiency", "efficiency"));
    if (power == null) {
      report.note("Power and energy need a power or an efficiency column.");
      return;
    }
    double usefulW = Fluid.WATER.hydraulicPowerW(flowM3s, pipeline.headM(flowM3s));
    double similarW = power.powerW(reached.speed(), flowM3s);
    Map<String, Double> ways = new LinkedHashMap<>();
    ways.put("throttle", surplus ? power.powerW(1, flowM3s) : Double.NaN);
    ways.put(
        "bypass",
        surplus ? power.powerW(1, flowM3s + reached.bypassFlowM3s().orElseThrow()) : Double.NaN);
    ways.put("speed", PowerCurve.withLowSpeedLoss(similarW, usefulW, reached.speed()));
    ways.put("trim", surplus ? similarW : Double.NaN);
    ways.forEach((way, powerW) -> table.add(way, powerW, powerW * yearS, usefulW / powerW));
    report.note(
        "Power is where the catalogue measures it, so a drive's own loss of a few percent comes on top of speed's.");
  }

  private void chart(Report report, Regulation.Reached reached) {
    HeadCurve head = curve.head();
    double dutyM = pipeline.headM(flowM3s);
    double bypassedM3s = flowM3s + reached.bypassFlowM3s().orElse(0);
    double endM3s =
        Math.min(
            head.runoutFlowM3s() * Math.max(1, reached.speed()),
            1.25 * Math.max(bypassedM3s, reached.freeFlowM3s()));
    double topM = 1.2 * Math.max(dutyM, head.peakHeadM());
    DoubleUnaryOperator within = headM -> headM >= 0 && headM <= topM ? headM : Double.NaN;
    DoubleUnaryOperator slowedM = q -> head.headM(q, reached.speed());
    Plot plot =
        report
            .headPlot("Pump and pipeline")
            .add("rated speed", Plot.Style.LINE, 0, endM3s, within.compose(head::headM))
            .add("pipeline", Plot.Style.LINE, 0, endM3s, within.compose(pipeline::headM))
            .add("slowed or trimmed", Plot.Style.DASHED, 0, endM3s, within.compose(slowedM))
            .dot("duty", flowM3s, dutyM)
            .dot("unregulated", reached.freeFlowM3s(), reached.freeHeadM());
    reached
        .throttleHeadM()
        .ifPresent(
            lostM ->
                plot.dot("throttled", flowM3s, dutyM + lostM)
                    .dot("with bypass", bypassedM3s, dutyM));
  }
}
