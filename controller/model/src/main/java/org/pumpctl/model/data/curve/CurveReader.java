package org.pumpctl.model.data.curve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.UnitSpelling;
import org.pumpctl.model.data.curve.CurvePoints.Entry;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;
import org.pumpctl.model.units.Units;

/** Reads a pump's catalogue curve: flow and head, with power or efficiency if known. */
public final class CurveReader {
  /** A curve, and the units in which its file gives it. */
  public record Catalogue(PumpCurve curve, Units units) {}

  private CurveReader() {}

  /** Catalogues are measured on water, so power is scaled to the fluid's density. */
  public static PumpCurve read(Path file, Fluid fluid, Sources sources) {
    return load(file, fluid, sources).value().curve();
  }

  /** The same, with what was doubtful or left out. */
  public static Loaded<Catalogue> load(Path file, Fluid fluid, Sources sources) {
    DataFile data = DataFile.of(file, sources);
    Loaded<CurvePoints> points =
        data.finish(
            EpanetCurves.recognises(data.text())
                ? EpanetCurves.read(data)
                : new CurveTable(data).points());
    PumpCurve curve = fitted(points.value(), fluid, data.findings());
    return new Loaded<>(new Catalogue(curve, units(points.value())), points.warnings());
  }

  private static Units units(CurvePoints points) {
    Map<Dimension, Unit> units = new EnumMap<>(Dimension.class);
    for (String name : points.units()) {
      UnitSpelling.kind(name).ifPresent(kind -> units.put(kind, UnitSpelling.unit(name, kind)));
    }
    return new Units(Map.copyOf(units));
  }

  private static PumpCurve fitted(CurvePoints points, Fluid fluid, Findings findings) {
    List<Entry> entries = new ArrayList<>(points.entries());
    if (entries.size() < 2 || entries.size() > CurvePoints.MOST) {
      throw findings.fatal(
          points.line(),
          "",
          "a curve needs 2 to " + CurvePoints.MOST + " points, and this has " + entries.size());
    }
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
          findings.source().toString(),
          entries.get(0).line(),
          "head",
          "rises too steeply from no flow; add the shut-off point");
    }
    return curve;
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
