package org.pumpctl.cli.design;

import static org.pumpctl.cli.design.Report.number;
import static org.pumpctl.cli.design.Report.word;

import java.util.List;
import java.util.Locale;
import org.pumpctl.model.hydraulics.PipeSection;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Units;

/** The head that a pipeline of several sections needs. */
public record PipeStudy(double staticM, List<PipeSection> sections, double viscosityM2s) {
  private double headM(double flowM3s) {
    return Pipeline.of(staticM, sections, Math.max(1e-12, flowM3s), viscosityM2s).headM(flowM3s);
  }

  public Report at(double flowM3s, Units units) {
    Report report = new Report("Pipeline", units);
    double headM = headM(flowM3s);
    report
        .add(report.of("flow_m3h", "flow", Dimension.FLOW), flowM3s)
        .add(report.of("static_head_m", "static head", Dimension.LENGTH), staticM)
        .add(report.of("loss_m", "friction", Dimension.LENGTH), headM - staticM)
        .add(report.of("head_m", "head needed", Dimension.LENGTH), headM);
    Report.Table table =
        report.table(
            "sections",
            "Sections",
            report.of("length_m", "length", Dimension.LENGTH),
            report.small("diameter_mm", "bore", 1),
            report.velocity("velocity_ms", "v", 2),
            number("reynolds", "Re", 0),
            word("zone", "zone"),
            number("friction_factor", "λ", 4),
            report.of("loss_m", "loss", Dimension.LENGTH));
    for (PipeSection section : sections) {
      double reynolds = section.velocityMs(flowM3s) * section.diameterM() / viscosityM2s;
      table.add(
          section.lengthM(),
          section.diameterM(),
          section.velocityMs(flowM3s),
          reynolds,
          section.zone(reynolds).name().toLowerCase(Locale.ROOT),
          section.frictionFactor(reynolds),
          section.lossM(flowM3s, viscosityM2s));
    }
    report
        .plot(
            "Head over flow",
            report.of("", "flow", Dimension.FLOW),
            report.of("", "head", Dimension.LENGTH))
        .add("by friction zone", Plot.Style.LINE, 0, 1.5 * flowM3s, this::headM)
        .add(
            "as a station file takes it",
            Plot.Style.DASHED,
            0,
            1.5 * flowM3s,
            Pipeline.through(staticM, flowM3s, headM)::headM)
        .dot("design point", flowM3s, headM);
    return report.note(
        "In a station file's [system], these are static_head, design_flow and design_head.");
  }
}
