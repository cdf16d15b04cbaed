package org.pumpctl.cli.design;

import static org.pumpctl.cli.design.Report.in;
import static org.pumpctl.cli.design.Report.kwh;
import static org.pumpctl.cli.design.Report.share;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Parabola;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.hydraulics.Roots;
import org.pumpctl.model.hydraulics.VolumeTable;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Units;

/**
 * A tank's fill, in which the lift climbs and the pump slides along its curve.
 *
 * @param shape null for upright walls; else it takes the place of the area
 * @param fromM the level in that shape at which the fill begins
 */
public record FillStudy(
    PumpCurve curve,
    Pipeline pipeline,
    double areaM2,
    double riseM,
    @Nullable VolumeTable shape,
    double fromM) {

  /** The water that it takes to raise the level by so much. */
  private double volumeM3(double byM) {
    return shape == null ? areaM2 * byM : shape.volumeM3(fromM + byM) - shape.volumeM3(fromM);
  }

  private static final int SLICES = 400;

  /** Each is NaN where the pump cannot finish, and energy also where its power is not known. */
  private record Fill(double timeS, double shaftJ, double usefulJ) {
    double efficiency() {
      return usefulJ / shaftJ;
    }
  }

  private double flowM3s(double liftM) {
    return curve.head().flowM3s(new Pipeline(liftM, pipeline.resistance())).stream()
        .filter(flow -> flow > 0)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Three points are taken as a parabola of efficiency, and more as they are given. */
  private DoubleUnaryOperator efficiency() {
    List<Point> known =
        curve.powers().stream()
            .map(point -> new Point(point.flowM3s(), CurveStudy.efficiency(curve, point.flowM3s())))
            .toList();
    Parabola parabola = known.size() == 3 ? Parabola.fit(known) : null;
    // Far outside its points a parabola runs to nothing, where the fit of power does not.
    return flow ->
        parabola != null
                && flow >= 0.8 * known.get(0).flowM3s()
                && flow <= 1.1 * known.get(2).flowM3s()
            ? parabola.headM(flow)
            : CurveStudy.efficiency(curve, flow);
  }

  private Fill fill(double liftM, double bandM) {
    if (Double.isNaN(flowM3s(liftM + bandM))) {
      return new Fill(Double.NaN, Double.NaN, Double.NaN);
    }
    DoubleUnaryOperator efficiency = efficiency();
    double timeS = 0;
    double shaftJ = 0;
    double usefulJ = 0;
    for (int slice = 0; slice < SLICES; slice++) {
      double flow = flowM3s(liftM + bandM * (slice + 0.5) / SLICES);
      double stepS =
          (volumeM3(bandM * (slice + 1) / SLICES) - volumeM3(bandM * slice / SLICES)) / flow;
      double stepJ = Fluid.WATER.hydraulicPowerW(flow, curve.head().headM(flow)) * stepS;
      timeS += stepS;
      usefulJ += stepJ;
      shaftJ += stepJ / efficiency.applyAsDouble(flow);
    }
    return new Fill(timeS, shaftJ, usefulJ);
  }

  public Report report(Units units) {
    Report report = new Report("Fill cycle", units);
    double liftM = pipeline.staticHeadM();
    Fill fill = fill(liftM, riseM);
    if (Double.isNaN(fill.timeS())) {
      double highestM =
          Roots.ofFalling(
              lift -> Double.isNaN(flowM3s(lift)) ? -1 : 1, 0, curve.head().peakHeadM());
      throw new BadInput(
          "the pump cannot fill to a lift of "
              + report.format(Dimension.LENGTH, liftM + riseM)
              + ", as its flow ends at "
              + report.format(Dimension.LENGTH, highestM)
              + "; lower the static head or the rise, or take a pump of higher head");
    }
    Column perM3 = report.specificEnergy("kwh_per_m3", "specific energy");
    report
        .add(in("time_s", "time to fill", "s", 1, 1), fill.timeS())
        .add(report.volume("volume_m3", "water", 2), volumeM3(riseM))
        .add(kwh("energy_kwh", "energy", 3), fill.shaftJ())
        .add(perM3, fill.shaftJ() / volumeM3(riseM))
        .add(share("efficiency", "true efficiency"), fill.efficiency())
        .add(report.flow("first_flow_m3h", "flow at the start"), flowM3s(liftM))
        .add(report.flow("last_flow_m3h", "flow at the end"), flowM3s(liftM + riseM));
    if (Double.isNaN(fill.shaftJ())) {
      report.note("Energy and efficiency need a power or an efficiency column.");
    }
    sweep(report, perM3);
    return report;
  }

  private void sweep(Report report, Column perM3) {
    double liftM = pipeline.staticHeadM();
    double stepM = Math.max(riseM, Math.abs(liftM)) / 4;
    Report.Table table =
        report.table(
            "sweep",
            "Other lifts and bands",
            report.length("static_head_m", "lift"),
            report.length("rise_m", "band"),
            in("time_s", "time", "s", 1, 0),
            perM3,
            share("efficiency", "efficiency"));
    Plot plot =
        report.plot(
            "True efficiency", report.length("", "lift at the start"), share("", "efficiency"));
    double widestM = shape == null ? 2 * riseM : Math.min(2 * riseM, shape.topM() - fromM);
    for (double bandM :
        DoubleStream.of(riseM / 2, riseM, Math.max(riseM, widestM)).distinct().toArray()) {
      List<Point> line = new ArrayList<>();
      for (int quarter = -8; quarter <= 8; quarter++) {
        double otherM = liftM + stepM * quarter / 4;
        Fill fill = fill(otherM, bandM);
        line.add(new Point(otherM, fill.efficiency()));
        if (quarter % 4 == 0) {
          table.add(
              otherM, bandM, fill.timeS(), fill.shaftJ() / volumeM3(bandM), fill.efficiency());
        }
      }
      plot.add("band of " + report.format(Dimension.LENGTH, bandM), Plot.Style.LINE, line);
    }
    plot.dot("this cycle", liftM, fill(liftM, riseM).efficiency());
    double endM3s = Math.min(curve.head().runoutFlowM3s(), 1.4 * flowM3s(liftM));
    Plot heads =
        report
            .headPlot("Pump and pipeline")
            .add("pump", Plot.Style.LINE, 0, endM3s, curve.head()::headM);
    for (double upM : new double[] {0, riseM}) {
      String name = upM == 0 ? "at the start" : "at the end";
      Pipeline then = new Pipeline(liftM + upM, pipeline.resistance());
      heads
          .add(name, Plot.Style.LINE, 0, endM3s, then::headM)
          .dot(name, flowM3s(liftM + upM), then.headM(flowM3s(liftM + upM)));
    }
  }
}
