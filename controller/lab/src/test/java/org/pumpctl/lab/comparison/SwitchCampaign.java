package org.pumpctl.lab.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.rig.Box;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.lab.stations.Kind;

/** Runs pumpctl against a plain switch on random installations. See scripts/switch-campaign. */
public final class SwitchCampaign {
  /** The two runs of a seed. */
  enum Half {
    HEALTHY,
    FAULTY
  }

  private static final int USUAL_COUNT = 2000;

  private final Set<Half> halves;
  private final Consumer<String> news;
  private final Tally tally = new Tally();
  private final Map<Long, String> failures = new ConcurrentSkipListMap<>();

  /** Each failure and each missed fault is a line of news. */
  private SwitchCampaign(Set<Half> halves, Consumer<String> news) {
    this.halves = halves;
    this.news = news;
  }

  /** One line for each seed that fails. */
  static String failures(Half half, LongStream seeds) {
    SwitchCampaign campaign = new SwitchCampaign(Set.of(half), line -> {});
    campaign.playAll(seeds.toArray());
    return String.join("\n", campaign.failures.values());
  }

  private void playAll(long[] seeds) {
    AtomicInteger next = new AtomicInteger();
    Arrays.stream(seeds).parallel().forEach(turn -> play(seeds[next.getAndIncrement()], null));
  }

  /** The journal may be null. */
  private void play(long seed, Consumer<String> journal) {
    Match match = Match.draw(seed);
    Installation installation = match.installation();
    String title = "seed " + seed + ", " + Kind.of(seed).word();
    Consumer<String> tell = journal == null ? line -> {} : journal;
    tell.accept(title + ", " + installation.durationS() + " s");
    tell.accept(installation.file().text() + "\n" + installation.conditions());
    installation.quirks().all().forEach(quirk -> tell.accept(quirk.toString()));
    if (halves.contains(Half.HEALTHY)) {
      tell.accept("\nThe healthy run");
      Match.Verdict verdict = match.playPumpctl(journal);
      tell.accept(match.report(verdict) + "\nfalse alarms: " + verdict.outcome().falseAlarms());
      tally.add(seed, match, verdict);
      fail(seed, title + ", healthy", verdict.faults());
    }
    if (halves.contains(Half.FAULTY)) {
      FaultMatch faulty = FaultMatch.draw(seed, match);
      tell.accept("\nThe faulty run, with no power cut and no other fault: " + faulty.fault());
      FaultVerdict verdict = faulty.play(Match::pumpctl, journal);
      tell.accept(verdict + "\nwrong names: " + verdict.wrongNames());
      tally.add(seed, verdict);
      if (verdict.missed()) {
        news.accept("missed: " + title + ", " + verdict);
      }
      fail(seed, title + ", " + verdict.fault(), verdict.failures());
    }
  }

  private void fail(long seed, String title, List<String> reasons) {
    if (!reasons.isEmpty()) {
      String line = title + ": " + String.join("; ", reasons);
      failures.merge(seed, line, (first, second) -> first + "\n" + second);
      news.accept("failed: " + line);
    }
  }

  /** Shows every state of pumpctl on one installation, and gives its station file. */
  public static String watch(long seed, Consumer<State> states) {
    Match match = Match.draw(seed);
    match.play(given -> new Box(given.station()).saving().watchedBy(states), null);
    return match.installation().file().text();
  }

  /** The arguments are those of the script. */
  public static void main(String[] args) {
    List<String> words = new ArrayList<>(List.of(args));
    Set<Half> halves = EnumSet.allOf(Half.class);
    if (words.remove("healthy")) {
      halves = Set.of(Half.HEALTHY);
    } else if (words.remove("faulty")) {
      halves = Set.of(Half.FAULTY);
    }
    long[] seeds = seeds(words);
    SwitchCampaign campaign = new SwitchCampaign(halves, System.out::println);
    if (seeds.length == 1) {
      campaign.play(seeds[0], System.out::println);
    } else {
      campaign.playAll(seeds);
      campaign.tally.summary().forEach(System.out::println);
    }
    int failed = campaign.failures.size();
    System.out.println((seeds.length - failed) + " passed, " + failed + " failed");
    System.exit(failed == 0 ? 0 : 1);
  }

  private static long[] seeds(List<String> words) {
    if (!words.isEmpty() && words.get(0).contains(",")) {
      return Arrays.stream(words.get(0).split(",")).mapToLong(Long::parseLong).distinct().toArray();
    }
    int count = words.isEmpty() ? USUAL_COUNT : Integer.parseInt(words.get(0));
    long first = words.size() < 2 ? 1 : Long.parseLong(words.get(1));
    return LongStream.range(first, first + count).toArray();
  }
}
