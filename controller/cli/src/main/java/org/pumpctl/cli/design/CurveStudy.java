package org.pumpctl.cli.design;

import static org.pumpctl.cli.design.Report.number;
import static org.pumpctl.cli.design.Report.share;
import static org.pumpctl.cli.design.Report.word;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.HeadCurve;
import org.pumpctl.model.hydraulics.Parabola;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.hydraulics.PowerCurve;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.RotatedParabola;
import org.pumpctl.model.hydraulics.SplineCurve;
import org.pumpctl.model.units.Units;

/** How well each shape fits a pump's catalogue, and what kind of pump that is. */
public final class CurveStudy {
  /** A pump is kept this far right of its peak. */
  private static final double SURGE_MARGIN = 1.1;

  private CurveStudy() {}

  static String name(HeadCurve fit) {
    return fit instanceof Parabola
        ? "parabola"
        : fit instanceof RotatedParabola ? "rotated parabola" : "spline";
  }

  /** NaN where the catalogue gives no power. */
  static double efficiency(PumpCurve curve, double flowM3s) {
    PowerCurve power = curve.power();
    return power == null
        ? Double.NaN
        : Fluid.WATER.hydraulicPowerW(flowM3s, curve.head().headM(flowM3s))
            / power.powerW(1, flowM3s);
  }

  /** The rotation is in turns a second, and may be NaN. */
  public static Report of(PumpCurve curve, double rotation, int stages, Units units) {
    Report report = new Report("Pump curve", units);
    HeadCurve head = curve.head();
    List<Point> points = curve.heads();
    double firstM3s = points.get(0).flowM3s();
    double lastM3s = points.get(points.size() - 1).flowM3s();
    double bestM3s =
        curve.power() == null
            ? Double.NaN
            : IntStream.rangeClosed(0, 1000)
                .mapToObj(i -> firstM3s + (lastM3s - firstM3s) * i / 1000)
                .max(Comparator.comparingDouble(q -> efficiency(curve, q)))
                .orElseThrow();
    double bestM = Double.isNaN(bestM3s) ? Double.NaN : head.headM(bestM3s);
    double specific = SpecificSpeed.of(rotation, bestM3s, bestM / stages);
    // A rise of a few centimetres is the catalogue's rounding, and no hump.
    boolean humped = head.peakHeadM() > 1.005 * head.headM(0);
    double peakM3s = humped ? head.peakFlowM3s() : Double.NaN;
    report
        .add(word("fit", "curve fit"), name(head))
        .add(
            report.length("worst_residual_m", "worst error of the fit"),
            head.worstResidualM(points))
        .add(report.length("shutoff_head_m", "shut-off head"), head.headM(0))
        .add(report.flow("best_flow_m3h", "flow at best efficiency"), bestM3s)
        .add(report.length("best_head_m", "head at best efficiency"), bestM)
        .add(
            share("best_efficiency", "best efficiency"),
            Double.isNaN(bestM3s) ? Double.NaN : efficiency(curve, bestM3s))
        .add(number("specific_speed", "specific speed", 0), specific)
        .add(word("type", "impeller type"), SpecificSpeed.type(specific))
        .add(word("humped", "humped"), humped)
        .add(report.flow("peak_flow_m3h", "flow at the peak"), peakM3s)
        .add(
            report.length("peak_head_m", "head at the peak"),
            humped ? head.peakHeadM() : Double.NaN)
        .add(report.flow("surge_limit_m3h", "least safe flow"), SURGE_MARGIN * peakM3s);
    if (humped) {
      report.note(
          "Left of its peak the pump may surge against a vessel. The least safe flow is a tenth right of it, and falls in proportion to the speed."
              + (peakM3s < firstM3s
                  ? " The peak lies before the first catalogue point, so only the fit shows it."
                  : ""));
    }
    if (Double.isNaN(specific)) {
      report.note(
          curve.power() == null
              ? "The best point needs a power or an efficiency column."
              : "The specific speed needs --rated-speed.");
    } else if (specific > SpecificSpeed.AXIAL) {
      report.note(
          "An axial pump draws most power at no flow, so it must not idle against a shut valve.");
    }
    fits(report, curve, lastM3s);
    if (curve.power() != null) {
      report
          .plot("Efficiency", report.flow("", "flow"), share("", "efficiency"))
          .add("by the fits", Plot.Style.LINE, 0, lastM3s, q -> efficiency(curve, q))
          .dot("best point", bestM3s, efficiency(curve, bestM3s));
    }
    return report;
  }

  private static void fits(Report report, PumpCurve curve, double lastM3s) {
    List<Point> points = curve.heads();
    Parabola parabola = Parabola.fit(points);
    List<HeadCurve> fits =
        Stream.<HeadCurve>of(
                parabola, RotatedParabola.fit(points).orElse(null), new SplineCurve(points))
            .filter(Objects::nonNull)
            .toList();
    Report.Table table =
        report.table(
            "fits",
            "Fits",
            word("fit", "fit"),
            report.length("worst_residual_m", "worst error"),
            report.length("shutoff_head_m", "shut-off head"));
    Plot plot = report.headPlot("Head");
    for (HeadCurve fit : fits) {
      table.add(name(fit), fit.worstResidualM(points), fit.headM(0));
      plot.add(
          name(fit),
          name(fit).equals(name(curve.head())) ? Plot.Style.LINE : Plot.Style.DASHED,
          0,
          lastM3s,
          fit::headM);
    }
    plot.add("catalogue", Plot.Style.DOTS, points);
    Report.Table residuals =
        report.table(
            "points",
            "Catalogue points",
            report.flow("flow_m3h", "flow"),
            report.length("head_m", "head"),
            report.length("residual_m", "error of the fit"));
    points.forEach(
        point ->
            residuals.add(
                point.flowM3s(),
                point.value(),
                curve.head().headM(point.flowM3s()) - point.value()));
    report
        .add(number("a0", "", 3), parabola.a0())
        .add(number("a1", "", 6), parabola.a1() / 3600)
        .add(number("a2", "", 9), parabola.a2() / 3600 / 3600);
  }
}
