package org.pumpctl.model.data.curve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.model.data.Column;
import org.pumpctl.model.data.ColumnHeading;
import org.pumpctl.model.data.ColumnRole;
import org.pumpctl.model.data.DataTable;
import org.pumpctl.model.data.Row;
import org.pumpctl.model.data.Words;
import org.pumpctl.model.data.curve.CurvePoints.Entry;
import org.pumpctl.model.text.Decimal;

/** Tells apart the curves of several impellers, speeds or models that one long table lists. */
record CurveFamily(DataTable table, Supplier<Stream<Row>> rows, List<Entry> entries) {
  /** A smaller rise, as a share of the highest head, is the scatter of a test. */
  private static final double SCATTER = 0.03;

  /** A motor slips by less than this between no flow and full load. */
  private static final double SLIP = 0.06;

  private static final int MOST_COLUMNS_TRIED = 20;
  private static final Pattern SPEED =
      Words.anyOf("speed|n|rpm|hz|freq\\w*|frecuencia|drehzahl|vitesse|velocidad|velocita|giri");

  /** Which entries belong to the chosen curve, or all if there is only one. */
  BitSet chosen() {
    BitSet all = new BitSet();
    all.set(0, entries.size());
    boolean tangled = isTangled(all);
    List<ColumnHeading> labels = new ArrayList<>();
    table.candidates(ColumnRole.SERIES).stream()
        .limit(MOST_COLUMNS_TRIED)
        .filter(this::namesCurves)
        .forEach(column -> labels.add(column.heading()));
    if (labels.isEmpty() && tangled) {
      table.unused().stream()
          .limit(MOST_COLUMNS_TRIED)
          .filter(this::untangles)
          .findFirst()
          .ifPresent(labels::add);
    }
    Map<String, BitSet> curves = groups(labels);
    Optional<String> choice = table.file().chosen(curves.keySet());
    labels.forEach(table::use);
    if (choice.isPresent()) {
      return curves.getOrDefault(choice.get(), all);
    }
    if (curves.size() > 1) {
      String ask = table.file().askToChoose("curve", curves.keySet());
      if (!table.findings().sources().tolerant()) {
        throw table.fatal(labels.get(0).text(), ask);
      }
      table.warn(labels.get(0).text(), ask + "; until then they are taken as one");
      return all;
    }
    if (tangled) {
      table.warn(
          "",
          "the head falls and then rises again; if these are the points of several"
              + " impellers or speeds, keep only those of one");
    }
    return all;
  }

  /** A label may be written only in the first row that it applies to. */
  private Map<String, BitSet> groups(List<ColumnHeading> labels) {
    Map<String, BitSet> groups = new LinkedHashMap<>();
    List<String> names = new ArrayList<>(labels.stream().map(label -> "").toList());
    Iterator<Row> each = labels.isEmpty() ? List.<Row>of().iterator() : rows.get().iterator();
    for (int i = 0; each.hasNext(); i++) {
      Row row = each.next();
      for (int k = 0; k < labels.size(); k++) {
        String cell = row.cell(labels.get(k).column());
        names.set(k, cell.isEmpty() ? names.get(k) : cell);
      }
      groups.computeIfAbsent(String.join(" ", names), name -> new BitSet()).set(i);
    }
    return groups;
  }

  /** A label on each point, or the speed that was measured at it, names no curve. */
  private boolean namesCurves(Column column) {
    Map<String, BitSet> groups = groups(List.of(column.heading()));
    long curves = groups.values().stream().filter(group -> group.cardinality() > 1).count();
    if (groups.size() < 2 || 2 * curves < groups.size() || groups.containsKey("")) {
      return false;
    }
    if (SPEED.matcher(Words.of(column.text())).find()
        && groups.keySet().stream().allMatch(Decimal::isNumber)) {
      DoubleSummaryStatistics speeds =
          groups.keySet().stream()
              .mapToDouble(name -> Double.parseDouble(name.replace(',', '.')))
              .summaryStatistics();
      return speeds.getMin() < (1 - SLIP) * speeds.getMax() && overlap(groups);
    }
    return curves == groups.size() || overlap(groups);
  }

  private boolean overlap(Map<String, BitSet> groups) {
    List<DoubleSummaryStatistics> ranges =
        groups.values().stream()
            .map(g -> g.stream().mapToDouble(i -> entries.get(i).flowM3s()).summaryStatistics())
            .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
            .toList();
    for (int i = 1; i < ranges.size(); i++) {
      if (ranges.get(i).getMin() <= ranges.get(i - 1).getMax()) {
        return true;
      }
    }
    return false;
  }

  private boolean untangles(ColumnHeading heading) {
    Map<String, BitSet> groups = groups(List.of(heading));
    return groups.size() > 1
        && groups.values().stream().allMatch(g -> g.cardinality() > 1 && !isTangled(g))
        && overlap(groups);
  }

  /** Whether a flow comes twice, or the head climbs again after it has fallen. */
  private boolean isTangled(BitSet group) {
    List<Entry> sorted =
        group.stream()
            .mapToObj(entries::get)
            .sorted(Comparator.comparingDouble(Entry::flowM3s))
            .toList();
    double scatterM = SCATTER * sorted.stream().mapToDouble(Entry::headM).max().orElse(0);
    boolean fallen = false;
    for (int i = 1; i < sorted.size(); i++) {
      double riseM = sorted.get(i).headM() - sorted.get(i - 1).headM();
      if (sorted.get(i).flowM3s() == sorted.get(i - 1).flowM3s() || (fallen && riseM > scatterM)) {
        return true;
      }
      fallen |= riseM < -scatterM;
    }
    return false;
  }
}
