package org.pumpctl.lab.comparison;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.lab.stations.Fault;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.Kind;

/** The verdicts of a campaign by seed, and their summary. */
final class Tally {
  private static final int SEEDS_LISTED = 8;

  /** The extra dry time is NaN unless a power cut was taken for a dry well. */
  private record Healthy(Match.Verdict verdict, double durationS, double restedS) {}

  private final Map<Long, Healthy> healthy = new TreeMap<>();
  private final Map<Long, FaultVerdict> faulty = new TreeMap<>();

  synchronized void add(long seed, Match match, Match.Verdict verdict) {
    Installation installation = match.installation();
    double restedS =
        Judge.restsInACut(installation, verdict.outcome())
            ? verdict.outcome().dryS() - match.plain().dryS()
            : Double.NaN;
    healthy.put(seed, new Healthy(verdict, installation.durationS(), restedS));
  }

  synchronized void add(long seed, FaultVerdict verdict) {
    faulty.put(seed, verdict);
  }

  synchronized List<String> summary() {
    List<String> lines = new ArrayList<>();
    if (!healthy.isEmpty()) {
      lines.add("Healthy runs");
      lines.add(healthyLine("all", healthy));
      for (Kind kind : Kind.values()) {
        lines.add(healthyLine(kind.word(), ofKind(healthy, kind)));
      }
      Map<Long, Healthy> excused = only(healthy, h -> !Double.isNaN(h.restedS()));
      lines.add(
          format(
              "  %d took a power cut that nothing reports for a dry well, and left the taps dry for up to %.0f s longer: seeds %s",
              excused.size(),
              excused.values().stream().mapToDouble(Healthy::restedS).max().orElse(0),
              excused.keySet()));
    }
    if (!faulty.isEmpty()) {
      lines.add(
          "Faulty runs                  showed  never   found  or harm   median     90 %  failed  missed");
      lines.add(faultyLine("all", faulty));
      for (Fault.Type type : Fault.Type.values()) {
        lines.add(faultyLine(type.word(), only(faulty, v -> v.fault().type() == type)));
      }
      for (Kind kind : Kind.values()) {
        lines.add(faultyLine(kind.word(), ofKind(faulty, kind)));
      }
      Map<String, List<Long>> wrong = new TreeMap<>();
      faulty.forEach(
          (seed, verdict) -> {
            for (String code : verdict.wrongNames()) {
              String name = code + " for " + verdict.fault().type().word();
              wrong.computeIfAbsent(name, key -> new ArrayList<>()).add(seed);
            }
          });
      wrong.forEach(
          (name, seeds) ->
              lines.add("  wrong name, " + name + ": " + seeds.size() + ", seeds " + few(seeds)));
      lines.add("  failed: " + list(only(faulty, v -> !v.failures().isEmpty()).keySet().stream()));
    }
    return lines;
  }

  private static String healthyLine(String name, Map<Long, Healthy> runs) {
    double days = runs.values().stream().mapToDouble(Healthy::durationS).sum() / 86_400;
    List<Outcome> outcomes = runs.values().stream().map(h -> h.verdict().outcome()).toList();
    List<String> untrue = outcomes.stream().flatMap(o -> o.falseAlarms().stream()).toList();
    return format(
        "  %s: %d of %d failed; %d false alarms in %.1f days, or %.1f in 1,000 days %s %s; installations with each alarm: %s",
        name,
        only(runs, h -> !h.verdict().faults().isEmpty()).size(),
        runs.size(),
        untrue.size(),
        days,
        untrue.isEmpty() ? 0 : 1000 * untrue.size() / days,
        counts(untrue.stream()),
        few(only(runs, h -> !h.verdict().outcome().falseAlarms().isEmpty()).keySet()),
        counts(outcomes.stream().flatMap(o -> o.alarms().keySet().stream())));
  }

  private static String faultyLine(String name, Map<Long, FaultVerdict> runs) {
    int showed = only(runs, FaultVerdict::showed).size();
    double[] delaysS =
        runs.values().stream()
            .filter(FaultVerdict::found)
            .mapToDouble(FaultVerdict::delayS)
            .sorted()
            .toArray();
    return format(
        "  %-26s %6d %6d %7s %8s %8s %8s %7d  %s",
        name,
        showed,
        runs.size() - showed,
        percent(delaysS.length, showed),
        percent(delaysS.length + only(runs, FaultVerdict::onlyAnnounced).size(), showed),
        percentile(delaysS, 0.5),
        percentile(delaysS, 0.9),
        only(runs, v -> !v.failures().isEmpty()).size(),
        few(only(runs, FaultVerdict::missed).keySet()));
  }

  private static String percent(int part, int whole) {
    return whole == 0 ? "-" : format("%.1f %%", 100.0 * part / whole);
  }

  private static String percentile(double[] sortedS, double share) {
    return sortedS.length == 0
        ? "-"
        : format("%.0f s", sortedS[(int) Math.ceil(share * sortedS.length) - 1]);
  }

  private static String few(Collection<Long> seeds) {
    return list(seeds.stream().limit(SEEDS_LISTED)) + (seeds.size() > SEEDS_LISTED ? " ..." : "");
  }

  /** As the script takes them. */
  private static String list(Stream<Long> seeds) {
    return seeds.map(seed -> seed + ",").collect(Collectors.joining());
  }

  private static Map<String, Long> counts(Stream<String> codes) {
    return codes.collect(Collectors.groupingBy(code -> code, TreeMap::new, Collectors.counting()));
  }

  private static <T> Map<Long, T> only(Map<Long, T> runs, Predicate<T> wanted) {
    Map<Long, T> kept = new TreeMap<>(runs);
    kept.values().removeIf(wanted.negate());
    return kept;
  }

  private static <T> Map<Long, T> ofKind(Map<Long, T> runs, Kind kind) {
    Map<Long, T> kept = new TreeMap<>(runs);
    kept.keySet().removeIf(seed -> Kind.of(seed) != kind);
    return kept;
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
