package org.pumpctl.cli.design;

import static org.pumpctl.cli.design.Report.number;
import static org.pumpctl.cli.design.Report.share;
import static org.pumpctl.cli.design.Report.word;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;
import org.pumpctl.model.units.Units;

/** An impeller with its blade line and its volute. Seen as drawn, it turns anticlockwise. */
public record ImpellerStudy(Impeller impeller, double flareRad) {
  private Volute volute() {
    return new Volute(impeller, flareRad);
  }

  /** The blades sweep back, against the turning. */
  private List<Impeller.Place> blade() {
    return impeller.bladeLine().stream()
        .map(place -> new Impeller.Place(0 - place.angleRad(), place.radiusM(), place.widthM()))
        .toList();
  }

  public Report report(Units units) {
    Report report = new Report("Impeller and volute", units);
    Impeller.Spec spec = impeller.spec;
    report
        .add(number("specific_speed", "specific speed", 1), impeller.specificSpeed)
        .add(word("type", "type"), SpecificSpeed.type(impeller.specificSpeed))
        .add(share("volumetric_efficiency", "volumetric efficiency"), impeller.volumetric)
        .add(share("hydraulic_efficiency", "hydraulic efficiency"), impeller.hydraulic)
        .add(report.velocity("eye_velocity_ms", "velocity in the eye", 2), impeller.eyeMs)
        .add(report.small("eye_mm", "eye D0", 1), impeller.eyeM)
        .add(report.small("inlet_mm", "blade inlet D1", 1), impeller.inletM)
        .add(report.small("inlet_width_mm", "inlet width b1", 1), impeller.inletWidthM)
        .add(report.length("theoretical_head_m", "head with endless blades"), impeller.endlessHeadM)
        .add(report.velocity("tip_speed_ms", "tip speed", 1), impeller.tipMs)
        .add(report.small("outlet_mm", "outlet D2", 1), impeller.outletM)
        .add(report.small("outlet_width_mm", "outlet width b2", 1), impeller.outletWidthM)
        .add(number("blades_exact", "", 1), impeller.blades)
        .add(word("blades", "blades"), impeller.wholeBlades())
        .add(
            number("inlet_blockage", "blockage at the inlet", 3),
            impeller.blockage(impeller.inletM, spec.inletRad()))
        .add(
            number("outlet_blockage", "blockage at the outlet", 3),
            impeller.blockage(impeller.outletM, spec.outletRad()))
        .add(number("slip", "slip factor, refined", 3), impeller.slip())
        .add(report.small("volute_start_mm", "volute start D3", 1), volute().startM())
        .add(report.small("volute_width_mm", "volute width b3", 1), volute().startWidthM())
        .add(
            report.either(
                "angular_momentum_m2s",
                "angular momentum",
                new Unit("m²/s", 1, 2),
                "ft²/s",
                Report.FOOT_M * Report.FOOT_M),
            volute().momentumM2s())
        .note(
            "These are first sizes, from a slip factor of 0.8. They are not worked again with the refined one.");
    if (impeller.specificSpeed < 40 || impeller.specificSpeed > 300) {
      report.note(
          "The method is meant for specific speeds of 40 to 300; "
              + (impeller.specificSpeed < 40
                  ? "raise the speed, or add stages."
                  : "lower the speed, or split the flow."));
    }
    List<Impeller.Place> line = impeller.bladeLine();
    table(
        report,
        "blade_line",
        "Blade line",
        IntStream.range(0, line.size()).filter(i -> i % 4 == 0).mapToObj(line::get).toList());
    table(report, "volute", "Volute", volute().outline(45));
    Plot plot =
        report
            .plot(
                "Outline, turning anticlockwise",
                report.small("", "x", 0),
                report.small("", "y", 0))
            .asDrawing();
    for (int i = 0; i < impeller.wholeBlades(); i++) {
      double byRad = 2 * Math.PI * i / impeller.wholeBlades();
      plot.add(
          "blades", Plot.Style.LINE, blade().stream().map(place -> place.turned(byRad)).toList());
    }
    plot.add(
        "volute",
        Plot.Style.LINE,
        volute().outline(3).stream().map(place -> place.turned(0)).toList());
    for (double diameterM : new double[] {impeller.inletM, impeller.outletM}) {
      plot.add(
          "inlet and outlet",
          Plot.Style.DASHED,
          IntStream.rangeClosed(0, 120)
              .mapToObj(i -> new Impeller.Place(0, diameterM / 2, 0).turned(Math.PI * i / 60))
              .toList());
    }
    return report;
  }

  private static void table(
      Report report, String field, String title, List<Impeller.Place> places) {
    Report.Table table =
        report.table(
            field,
            title,
            report.of("angle_deg", "angle", Dimension.ANGLE),
            report.small("radius_mm", "radius", 1),
            report.small("width_mm", "width", 1));
    places.forEach(place -> table.add(place.angleRad(), place.radiusM(), place.widthM()));
  }

  /** One blade and the volute, as points for CAD. */
  public String csv() {
    return Stream.of(
            Stream.of("part,x (mm),y (mm),angle (deg),radius (mm),width (mm)"),
            blade().stream().map(place -> row("blade", place)),
            volute().outline(5).stream().map(place -> row("volute", place)))
        .flatMap(lines -> lines)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String row(String part, Impeller.Place place) {
    Point point = place.turned(0);
    return DoubleStream.of(
            1e3 * point.flowM3s(),
            1e3 * point.value(),
            Math.toDegrees(place.angleRad()),
            1e3 * place.radiusM(),
            1e3 * place.widthM())
        .mapToObj(value -> Text.number(value, 3))
        .collect(Collectors.joining(",", part + ",", ""));
  }
}
