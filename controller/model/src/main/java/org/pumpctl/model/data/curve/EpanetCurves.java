package org.pumpctl.model.data.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.model.data.ColumnRole;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.curve.CurvePoints.Entry;
import org.pumpctl.model.data.curve.EpanetFile.Line;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Decimal;
import org.pumpctl.model.text.Text;

/** Reads one pump's points from the [CURVES] of an EPANET model, as EPANET means them. */
public final class EpanetCurves {
  /** With these flows, heads are in feet. */
  private static final List<String> US_UNITS = List.of("GPM", "CFS", "MGD", "IMGD", "AFD");

  private static final List<String> SI_UNITS = List.of("LPS", "LPM", "MLD", "CMH", "CMD", "CMS");
  private static final Pattern TYPE =
      Pattern.compile("(?i)(PUMP|EFFIC|VOLUME|HEADLOSS|VALVE)\\w*\\s*(?::.*)?");

  private record Pair(int line, double x, double y) {}

  private final DataFile file;
  private final EpanetFile model;
  private final Findings findings;
  private final Map<String, List<Line>> curves = new LinkedHashMap<>();
  private final Map<String, String> types = new HashMap<>();

  /** The curve of each pump. */
  private final Map<String, String> pumps = new LinkedHashMap<>();

  /** The efficiency curve of each pump that has one. */
  private final Map<String, String> efficiencies = new HashMap<>();

  public static boolean recognises(String text) {
    return EpanetFile.recognises(text);
  }

  static CurvePoints read(DataFile file) {
    EpanetCurves curves = new EpanetCurves(file);
    CurvePoints points = curves.points();
    file.findings().sources().keepOnly(file.path(), curves.model.excerpt());
    return points;
  }

  private EpanetCurves(DataFile file) {
    this.file = file;
    findings = file.findings();
    model = new EpanetFile(file.text(), findings);
    String announced = "";
    for (Line line : model.lines("CURVES")) {
      Matcher type = TYPE.matcher(line.words().isEmpty() ? line.comment() : line.word(3));
      announced = type.matches() ? type.group(1).toUpperCase(Locale.ROOT) : announced;
      if (!line.words().isEmpty()) {
        curves.computeIfAbsent(line.word(0), id -> new ArrayList<>()).add(line);
        types.putIfAbsent(line.word(0), announced);
        announced = "";
      }
    }
    // What uses a curve says more surely what it is than its comment does.
    model.lines("TANKS").forEach(tank -> types.put(tank.word(7), "VOLUME"));
    for (Line line : model.lines("ENERGY")) {
      if (line.has(0, "PUMP") && line.has(2, "EFFI")) {
        efficiencies.put(line.word(1), line.word(3));
        types.put(line.word(3), "EFFIC");
      }
    }
    for (Line pump : model.lines("PUMPS")) {
      for (int i = 3; i < pump.words().size(); i += 2) {
        if (pump.has(i, "HEAD") && curves.containsKey(pump.word(i + 1))) {
          pumps.put(pump.word(0), pump.word(i + 1));
          types.put(pump.word(i + 1), "PUMP");
        }
      }
    }
  }

  private List<String> ofType(String type) {
    return curves.keySet().stream().filter(id -> type.equals(types.get(id))).toList();
  }

  private CurvePoints points() {
    List<String> heads = new ArrayList<>(ofType("PUMP"));
    if (pumps.isEmpty()) {
      heads.addAll(ofType(""));
    }
    if (heads.isEmpty()) {
      throw findings.fatal(0, "[CURVES]", "has no pump curve; add one, as in \"C1 1500 250\"");
    }
    Optional<String> byName = file.chosen(heads);
    Optional<String> pump = byName.isPresent() ? Optional.empty() : file.chosen(pumps.keySet());
    String id =
        byName
            .or(() -> pump.map(pumps::get))
            .or(() -> heads.stream().filter(only -> heads.size() == 1).findFirst())
            .orElseThrow(
                () -> findings.fatal(0, "[CURVES]", file.askToChoose("pump curve", heads)));
    String flowUnit = flowUnit();
    String headUnit = US_UNITS.contains(flowUnit) ? "ft" : "m";
    double flowSize = ColumnRole.FLOW.size(flowUnit).orElseThrow();
    double headSize = ColumnRole.HEAD.size(headUnit).orElseThrow();
    List<Pair> points = whole(pairs(id));
    List<Pair> shares = efficiency(id, pump, heads.size());
    List<Entry> entries = new ArrayList<>();
    for (Pair point : points) {
      double flowM3s = point.x() * flowSize;
      double headM = point.y() * headSize;
      double powerW = Fluid.WATER.hydraulicPowerW(flowM3s, headM) / (at(shares, point.x()) / 100);
      entries.add(
          new Entry(point.line(), flowM3s, headM, Double.isFinite(powerW) ? powerW : Double.NaN));
    }
    return new CurvePoints(points.get(0).line(), entries, List.of(flowUnit, headUnit));
  }

  private String flowUnit() {
    String known = String.join(", ", US_UNITS) + ", " + String.join(", ", SI_UNITS);
    Line stated =
        model.lines("OPTIONS").stream()
            .filter(line -> line.has(0, "UNIT"))
            .reduce((earlier, later) -> later)
            .orElse(null);
    if (stated != null) {
      if (!isFlowUnit(stated.word(1))) {
        throw findings.fatal(
            stated.number(), "Units", Text.quote(stated.word(1)) + " is not one of " + known);
      }
      return stated.word(1).toUpperCase(Locale.ROOT);
    }
    Optional<String> given = file.given(EpanetCurves::isFlowUnit);
    if (given.isEmpty() && !model.has("OPTIONS")) {
      throw findings.fatal(
          0,
          "[CURVES]",
          "has no units; add the model's [OPTIONS] with its Units line, or give the unit after the"
              + " file's name, as in "
              + file.with("LPS")
              + " (one of "
              + known
              + ")");
    }
    if (given.isEmpty()) {
      findings.warn(0, "[OPTIONS]", "has no Units line, so GPM and feet are taken, as in EPANET");
    }
    return given.orElse("GPM").toUpperCase(Locale.ROOT);
  }

  private static boolean isFlowUnit(String word) {
    String unit = word.toUpperCase(Locale.ROOT);
    return US_UNITS.contains(unit) || SI_UNITS.contains(unit);
  }

  private List<Pair> pairs(String id) {
    List<Pair> pairs = new ArrayList<>();
    for (Line line : curves.getOrDefault(id, List.of())) {
      try {
        if (line.words().size() < 3 || Decimal.isNumber(line.word(3))) {
          throw new BadInput("a line has the curve's name and two numbers, as in \"C1 1500 250\"");
        }
        Pair pair =
            new Pair(
                line.number(), Decimal.parse(line.word(1), ","), Decimal.parse(line.word(2), ","));
        if (pair.x() < 0 || pair.y() < 0) {
          throw new BadInput("has a negative number");
        }
        pairs.add(pair);
      } catch (BadInput e) {
        findings.error(line.number(), "curve " + id, e.reason());
      }
    }
    findings.throwIfAny();
    pairs.sort(Comparator.comparingDouble(Pair::x));
    return pairs;
  }

  /**
   * EPANET makes a curve of one point: a third more head at no flow, and none at twice the flow.
   */
  private List<Pair> whole(List<Pair> points) {
    if (points.size() > 1) {
      return points;
    }
    Pair duty = points.get(0);
    findings.warn(
        duty.line(),
        "",
        "is the curve's only point, so EPANET's usual curve is drawn through it; the maker's"
            + " own is better");
    return List.of(
        new Pair(duty.line(), 0, duty.y() * 4 / 3), duty, new Pair(duty.line(), 2 * duty.x(), 0));
  }

  /** The efficiency curve that goes with a pump curve; empty if there is none, or several. */
  private List<Pair> efficiency(String id, Optional<String> pump, int pumpCurves) {
    Set<String> found = new LinkedHashSet<>();
    pumps.forEach(
        (name, curve) -> {
          if (curve.equals(id)
              && pump.orElse(name).equals(name)
              && efficiencies.containsKey(name)) {
            found.add(efficiencies.get(name));
          }
        });
    if (pumps.isEmpty() && pumpCurves == 1) {
      found.addAll(ofType("EFFIC"));
    }
    if (found.size() != 1) {
      if (!ofType("EFFIC").isEmpty()
          || model.lines("ENERGY").stream().anyMatch(line -> line.has(1, "EFFI"))) {
        findings.warn(
            0,
            "[ENERGY]",
            "ties no one efficiency curve to this pump, so its power is not known from this file");
      }
      return List.of();
    }
    List<Pair> shares = pairs(found.iterator().next());
    for (Pair share : shares) {
      if (share.y() > 100 || (share.y() > 0 && share.y() <= 1)) {
        findings.error(share.line(), "efficiency", "must be above 1 and at most 100 percent");
      }
    }
    return shares;
  }

  /** Straight between the points and level beyond them, as in EPANET; NaN with no points. */
  private static double at(List<Pair> curve, double x) {
    Pair before = null;
    for (Pair point : curve) {
      if (point.x() >= x) {
        return before == null
            ? point.y()
            : before.y() + (point.y() - before.y()) * (x - before.x()) / (point.x() - before.x());
      }
      before = point;
    }
    return before == null ? Double.NaN : before.y();
  }
}
