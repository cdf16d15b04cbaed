package org.pumpctl.lab.faults;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.faults.BuggyBox.Bug;
import org.pumpctl.lab.stations.SiteFitter;

/** Runs many stories, each of which is one station-day. See scripts/campaign. */
public final class FaultCampaign {
  /** The failures by seed, and in how many stories each alarm was raised. */
  record Result(Map<Long, String> failures, Map<String, Integer> alarms) {}

  private FaultCampaign() {}

  static Result run(long firstSeed, int days, Bug bug, Consumer<String> onFailure) {
    return run(firstSeed, days, seed -> true, bug, onFailure);
  }

  private static Result run(
      long firstSeed, int days, LongPredicate chosen, Bug bug, Consumer<String> onFailure) {
    Result result = new Result(new ConcurrentSkipListMap<>(), new ConcurrentSkipListMap<>());
    LongStream.of(
            LongStream.iterate(firstSeed, seed -> seed + 1).filter(chosen).limit(days).toArray())
        .parallel()
        .forEach(
            seed -> {
              try {
                new Story(seed, bug)
                    .run(null)
                    .forEach(code -> result.alarms().merge(code, 1, Integer::sum));
              } catch (AssertionError | RuntimeException e) {
                result.failures().put(seed, e.toString());
                onFailure.accept("seed " + seed + ": " + e);
              }
            });
    return result;
  }

  /** Shows every state of one day, and gives its station file. */
  public static String watch(long seed, Consumer<State> states) {
    Story story = new Story(seed, Bug.NONE).watchedBy(states);
    story.run(null);
    return story.configuration.text();
  }

  /**
   * The arguments are the number of days and the first seed. A single day is told in full. With a
   * third, only the seeds that have a site's parts are run.
   */
  public static void main(String[] args) {
    int days = Integer.parseInt(args[0]);
    long firstSeed = Long.parseLong(args[1]);
    if (days == 1) {
      new Story(firstSeed, Bug.NONE).run(System.out::println);
      return;
    }
    Result result =
        run(
            firstSeed,
            days,
            args.length > 2 ? SiteFitter::fits : seed -> true,
            Bug.NONE,
            System.out::println);
    System.out.println("Days with each alarm: " + result.alarms());
    System.out.println(
        (days - result.failures().size()) + " passed, " + result.failures().size() + " failed");
    System.exit(result.failures().isEmpty() ? 0 : 1);
  }
}
