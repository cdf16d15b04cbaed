package org.pumpctl.cli.design;

import static org.pumpctl.cli.design.Report.share;
import static org.pumpctl.cli.design.Report.word;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.model.hydraulics.BalanceDisc;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;
import org.pumpctl.model.units.Units;

/**
 * A balance disc under a thrust, and the speeds at which its rotor would ring.
 *
 * @param rotation the rated one, in turns a second; it may be NaN
 * @param blades of an impeller; 0 if they are not known
 */
public record DiscStudy(
    BalanceDisc disc,
    double pressurePa,
    double thrustN,
    double massKg,
    double rotation,
    int blades,
    double minSpeed,
    double maxSpeed) {
  /** A skip band reaches this far to each side of a resonance. */
  private static final double MARGIN = 0.1;

  public Report report(Units units) {
    Report report = new Report("Balance disc", units);
    double part = disc.share(thrustN, pressurePa);
    double mostN = disc.areaM2() * pressurePa;
    if (part >= 1) {
      throw new BadInput(
          "the disc rubs: this thrust needs a chamber at "
              + report.format(Dimension.PRESSURE, part * pressurePa)
              + ", and the supply is "
              + report.format(Dimension.PRESSURE, pressurePa)
              + "; it floats only under "
              + report.format(Dimension.FORCE, mostN)
              + ", or with over "
              + Text.number(part, 2)
              + " times its area");
    }
    Column thrust = report.of("thrust_kn", "thrust", Dimension.FORCE);
    Column gap = report.small("gap_mm", "gap", 3);
    Column leak = report.flow("leak_m3h", "leak");
    Column stiffness =
        report.either(
            "stiffness_kn_mm", "stiffness", new Unit("kN/mm", 1e6, 0), "kip/in", 175_126.835);
    report
        .add(
            report.either(
                "area_m2",
                "effective area",
                new Unit("m²", 1, 4),
                "ft²",
                Report.FOOT_M * Report.FOOT_M),
            disc.areaM2())
        .add(report.of("chamber_bar", "chamber pressure", Dimension.PRESSURE), part * pressurePa)
        .add(share("chamber_share", "chamber over supply"), part)
        .add(gap, disc.gapM(part))
        .add(leak, disc.leakM3s(part, pressurePa))
        .add(stiffness, disc.stiffnessNm(part, pressurePa))
        .add(
            report.of("natural_frequency_hz", "axial natural frequency", Dimension.FREQUENCY),
            disc.naturalHz(part, pressurePa, massKg))
        .add(report.of("rubs_at_kn", "thrust at which it rubs", Dimension.FORCE), mostN);
    Report.Table sweep =
        report.table(
            "sweep",
            "Over thrust",
            thrust,
            gap,
            leak,
            stiffness,
            report.of("natural_frequency_hz", "natural", Dimension.FREQUENCY));
    for (int tenth = 1; tenth < 10; tenth++) {
      double other = tenth / 10.0;
      sweep.add(
          other * mostN,
          disc.gapM(other),
          disc.leakM3s(other, pressurePa),
          disc.stiffnessNm(other, pressurePa),
          disc.naturalHz(other, pressurePa, massKg));
    }
    skipBands(report, disc.naturalHz(part, pressurePa, massKg));
    Map<Column, DoubleUnaryOperator> curves = new LinkedHashMap<>();
    curves.put(gap, disc::gapM);
    curves.put(leak, other -> disc.leakM3s(other, pressurePa));
    curves.put(stiffness, other -> disc.stiffnessNm(other, pressurePa));
    curves.forEach(
        (column, law) ->
            report
                .plot("The " + column.label() + " over thrust", thrust, column)
                .add(
                    column.label(),
                    Plot.Style.LINE,
                    0.03 * mostN,
                    0.995 * mostN,
                    forceN -> law.applyAsDouble(forceN / mostN))
                .dot("this thrust", thrustN, law.applyAsDouble(part)));
    return report;
  }

  private void skipBands(Report report, double naturalHz) {
    boolean known = !Double.isNaN(rotation);
    List<String> toSkip = new ArrayList<>();
    Report.Table table =
        report.table(
            "skip_bands",
            known ? "Speeds to skip" : "",
            word("cause", "cause"),
            report.of("from_rpm", "from", Dimension.ROTATION),
            report.of("to_rpm", "to", Dimension.ROTATION),
            share("from", "from"),
            share("to", "to"),
            word("in_range", "in range"));
    for (int order : known ? (blades > 1 ? List.of(blades, 1) : List.of(1)) : List.<Integer>of()) {
      double from = (1 - MARGIN) * naturalHz / order;
      double to = (1 + MARGIN) * naturalHz / order;
      boolean inRange = from / rotation < maxSpeed && to / rotation > minSpeed;
      if (inRange) {
        toSkip.add(
            "\""
                + Text.number(Math.floor(100 * from / rotation), 0)
                + " % to "
                + Text.number(Math.ceil(100 * to / rotation), 0)
                + " %\"");
      }
      table.add(
          order == 1 ? "rotation" : "blade passing",
          from,
          to,
          from / rotation,
          to / rotation,
          inRange);
    }
    if (!toSkip.isEmpty()) {
      report.note("For the station file: skip_bands = " + toSkip);
    }
    report.note(
        known
            ? "A band is a tenth to each side of a resonance, with the pressure and the thrust held as given. Where both go with the square of the speed, the natural frequency moves with the speed, and a pump that is clear at one speed is clear at all."
            : "The speeds to skip need --rated-speed, and for blade passing --blades.");
  }
}
