package org.pumpctl.station;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.pumpctl.Internal;
import org.pumpctl.hydraulics.Fluid;
import org.pumpctl.hydraulics.Point;
import org.pumpctl.hydraulics.PumpCurve;
import org.pumpctl.station.data.ColumnHeading;
import org.pumpctl.station.data.CsvTable;

/** Reads a pump's catalogue curve: flow and head, with power or efficiency if known. */
public final class CurveReader {
  static final Set<String> FLOW =
      Set.of("flow", "q", "flow rate", "flowrate", "capacity", "discharge", "demand", "inflow");
  private static final Set<String> HEAD = Set.of("head", "h", "total head", "tdh", "pressure");
  private static final Set<String> POWER =
      Set.of("power", "p", "p1", "p2", "shaft power", "input power");
  private static final Set<String> EFFICIENCY = Set.of("efficiency", "eff", "eta", "η");
  private static final int MAX_POINTS = 10_000;

  /** The power is NaN where the row gives none. */
  private record Entry(int line, double flowM3s, double headM, double powerW) {}

  private CurveReader() {}

  /** Catalogues are measured on water, so power is scaled to the fluid's density. */
  public static PumpCurve read(Path file, Fluid fluid) {
    return read(file, fluid, Sources.disk());
  }

  @Internal
  public static PumpCurve read(Path file, Fluid fluid, Sources sources) {
    Findings findings = new Findings(file, sources);
    CsvTable sheet =
        CsvTable.read(file, findings, List.of(FLOW, HEAD), "flow (m3/h),head (m),power (kW)");
    List<Entry> entries = entries(sheet, findings);
    findings.throwIfAny();
    if (entries.size() < 2 || entries.size() > MAX_POINTS) {
      findings.error(
          sheet.headingLine(),
          "",
          "a curve needs 2 to " + MAX_POINTS + " points, and this has " + entries.size());
    }
    findings.throwIfAny();
    entries.sort(Comparator.comparingDouble(Entry::flowM3s));
    checkShape(entries, findings);
    findings.throwIfAny();
    double density = fluid.densityKgM3() / Fluid.WATER.densityKgM3();
    List<Point> powers =
        entries.stream()
            .filter(entry -> entry.powerW() > 0)
            .map(entry -> new Point(entry.flowM3s(), entry.powerW() * density))
            .toList();
    boolean onlyAtShutOff = powers.size() == 1 && powers.get(0).flowM3s() == 0;
    PumpCurve curve =
        new PumpCurve(
            entries.stream().map(entry -> new Point(entry.flowM3s(), entry.headM())).toList(),
            onlyAtShutOff ? List.of() : powers);
    if (curve.head().headM(0) <= 0) {
      throw new BadInput(
          file.toString(),
          entries.get(0).line(),
          "head",
          "rises too steeply from no flow; add the shut-off point");
    }
    return curve;
  }

  private static List<Entry> entries(CsvTable sheet, Findings findings) {
    ColumnHeading flow = sheet.column(FLOW).orElseThrow();
    ColumnHeading head = sheet.column(HEAD).orElseThrow();
    ColumnHeading power = sheet.column(POWER).orElse(null);
    ColumnHeading efficiency = sheet.column(EFFICIENCY).orElse(null);
    double flowUnit = sheet.unit(flow, Dimension.FLOW);
    OptionalDouble pressureUnit = Dimension.PRESSURE.factor(head.unit());
    double headUnit =
        pressureUnit.isPresent()
            ? Fluid.WATER.headM(pressureUnit.getAsDouble())
            : sheet.unit(head, Dimension.LENGTH);
    List<Entry> entries = new ArrayList<>();
    for (CsvTable.Row row : sheet.rows()) {
      double flowM3s = sheet.number(row, flow) * flowUnit;
      double headM = sheet.number(row, head) * headUnit;
      double usefulW = Fluid.WATER.hydraulicPowerW(flowM3s, headM);
      double powerW = Double.NaN;
      if (efficiency != null && !row.cell(efficiency).isEmpty()) {
        double share = sheet.number(row, efficiency) * sheet.unit(efficiency, Dimension.FRACTION);
        if (share > 1 || (share <= 0.01 && usefulW > 0)) {
          findings.error(row.line(), efficiency.text(), "must be above 1 and at most 100 percent");
        }
        powerW = usefulW / share;
      }
      if (power != null && !row.cell(power).isEmpty()) {
        powerW = sheet.number(row, power) * sheet.unit(power, Dimension.POWER);
        if (powerW < usefulW) {
          findings.error(
              row.line(),
              power.text(),
              "is less than the "
                  + Dimension.POWER.format(usefulW)
                  + " that this flow and head hold; check the units");
        }
      }
      entries.add(new Entry(row.line(), flowM3s, headM, powerW));
    }
    return entries;
  }

  private static void checkShape(List<Entry> entries, Findings findings) {
    for (int i = 1; i < entries.size(); i++) {
      Entry before = entries.get(i - 1);
      Entry entry = entries.get(i);
      if (entry.flowM3s() == before.flowM3s()) {
        findings.error(
            entry.line(), "flow", "repeats line " + before.line() + "; give each flow once");
      } else if (i == entries.size() - 1 && entry.headM() >= before.headM()) {
        findings.error(
            entry.line(),
            "head",
            "must fall at the curve's largest flow, and is no lower than on line " + before.line());
      }
    }
  }
}
