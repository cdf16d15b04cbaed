package org.pumpctl.lab.comparison;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.Kind;

/** Runs pumpctl against a plain switch on random installations. See scripts/switch-campaign. */
public final class SwitchCampaign {
  private final Map<Long, String> failures = new ConcurrentSkipListMap<>();
  private final Map<Kind, Integer> played = new ConcurrentSkipListMap<>();
  private final Map<Kind, Map<String, Integer>> alarms = new ConcurrentSkipListMap<>();

  private final Map<Long, Double> excused = new ConcurrentSkipListMap<>();

  private SwitchCampaign() {}

  static SwitchCampaign run(long firstSeed, int count, Consumer<String> onFailure) {
    SwitchCampaign campaign = new SwitchCampaign();
    AtomicLong next = new AtomicLong(firstSeed);
    IntStream.range(0, count)
        .parallel()
        .forEach(turn -> campaign.play(next.getAndIncrement(), onFailure));
    return campaign;
  }

  private void play(long seed, Consumer<String> onFailure) {
    Kind kind = Kind.of(seed);
    Match match = Match.draw(seed);
    Match.Verdict verdict = match.playPumpctl(null);
    if (Judge.restsInACut(match.installation(), verdict.outcome())) {
      excused.put(seed, verdict.outcome().dryS() - match.plain().dryS());
    }
    played.merge(kind, 1, Integer::sum);
    Map<String, Integer> codes = alarms.computeIfAbsent(kind, k -> new ConcurrentSkipListMap<>());
    verdict.outcome().alarms().keySet().forEach(code -> codes.merge(code, 1, Integer::sum));
    if (!verdict.faults().isEmpty()) {
      String line =
          "seed " + seed + ", " + kind.word() + ": " + String.join("; ", verdict.faults());
      failures.put(seed, line);
      onFailure.accept(line);
    }
  }

  /** Shows every state of pumpctl on one installation, and gives its station file. */
  public static String watch(long seed, Consumer<State> states) {
    Match match = Match.draw(seed);
    match.play(given -> new Box(given.station()).saving().watchedBy(states), null);
    return match.installation().file().text();
  }

  /** One line for each, by seed. */
  Map<Long, String> failures() {
    return failures;
  }

  private void summarise() {
    played.forEach(
        (kind, count) ->
            System.out.printf(
                "%s: %d of %d failed; installations with each alarm: %s%n",
                kind.word(),
                failures.keySet().stream().filter(seed -> Kind.of(seed) == kind).count(),
                count,
                alarms.get(kind)));
    System.out.printf(
        "%d took a power cut that nothing reports for a dry well, and left the taps dry for up to %.0f s longer: seeds %s%n",
        excused.size(),
        excused.values().stream().mapToDouble(s -> s).max().orElse(0),
        excused.keySet());
  }

  /** Tells one seed in full, and says whether it passed. */
  private static boolean tell(long seed) {
    Match match = Match.draw(seed);
    Installation installation = match.installation();
    System.out.println(
        "Seed " + seed + ", " + Kind.of(seed).word() + ", " + installation.durationS() + " s");
    System.out.println(installation.file().text() + "\n" + installation.conditions());
    installation.quirks().all().forEach(System.out::println);
    Match.Verdict verdict = match.playPumpctl(System.out::println);
    System.out.println(match.report(verdict));
    return verdict.faults().isEmpty();
  }

  /** The arguments are the number of installations and the first seed. One is told in full. */
  public static void main(String[] args) {
    int count = Integer.parseInt(args[0]);
    long firstSeed = Long.parseLong(args[1]);
    int failed;
    if (count == 1) {
      failed = tell(firstSeed) ? 0 : 1;
    } else {
      SwitchCampaign campaign = run(firstSeed, count, System.out::println);
      campaign.summarise();
      failed = campaign.failures.size();
    }
    System.out.println((count - failed) + " passed, " + failed + " failed");
    System.exit(failed == 0 ? 0 : 1);
  }
}
