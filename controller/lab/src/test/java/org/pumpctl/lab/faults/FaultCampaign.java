package org.pumpctl.lab.faults;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.faults.BuggyBox.Bug;

/** Runs many stories, each of which is one station-day. See scripts/campaign. */
public final class FaultCampaign {
  /** The failures by seed, and in how many stories each alarm was raised. */
  record Result(Map<Long, String> failures, Map<String, Integer> alarms) {}

  private FaultCampaign() {}

  static Result run(long firstSeed, int days, Bug bug, Consumer<String> onFailure) {
    Result result = new Result(new ConcurrentSkipListMap<>(), new ConcurrentSkipListMap<>());
    LongStream.range(firstSeed, firstSeed + days)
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

  /** The arguments are the number of days and the first seed. A single day is told in full. */
  public static void main(String[] args) {
    int days = Integer.parseInt(args[0]);
    long firstSeed = Long.parseLong(args[1]);
    if (days == 1) {
      new Story(firstSeed, Bug.NONE).run(System.out::println);
      return;
    }
    Result result = run(firstSeed, days, Bug.NONE, System.out::println);
    System.out.println("Days with each alarm: " + result.alarms());
    System.out.println(
        (days - result.failures().size()) + " passed, " + result.failures().size() + " failed");
    System.exit(result.failures().isEmpty() ? 0 : 1);
  }
}
