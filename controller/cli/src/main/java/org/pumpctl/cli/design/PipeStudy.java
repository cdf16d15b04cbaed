package org.pumpctl.cli.design;

import static org.pumpctl.cli.design.Report.number;
import static org.pumpctl.cli.design.Report.word;

import java.util.List;
import java.util.Locale;
import org.pumpctl.model.hydraulics.PipeSection;
import org.pumpctl.model.hydraulics.Pipeline;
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
        .add(report.flow("flow_m3h", "flow"), flowM3s)
        .add(report.length("static_head_m", "static head"), staticM)
        .add(report.length("loss_m", "friction"), headM - staticM)
        .add(report.length("head_m", "head needed"), headM);
    Report.Table table =
        report.table(
            "sections",
            "Sections",
            report.length("length_m", "length"),
            report.small("diameter_mm", "bore", 1),
            report.velocity("velocity_ms", "v", 2),
            number("reynolds", "Re", 0),
            word("zone", "zone"),
            number("friction_factor", "λ", 4),
            report.length("loss_m", "loss"));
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
        .headPlot("Head over flow")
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
