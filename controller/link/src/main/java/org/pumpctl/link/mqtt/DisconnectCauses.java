package org.pumpctl.link.mqtt;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Learns what a broker hangs up on. MQTT 3.1.1 has no way to refuse a message, so a broker drops
 * the connection at one that is too large, and some do at a topic that is not allowed. Such a
 * message is held back for growing times, so that all the others still get through.
 */
final class DisconnectCauses {
  /** How a message is tried again. */
  enum Policy {
    /** The station's data, which is worth a connection now and then. */
    NEEDED(1, 15, 2, 300),
    /** All else. Each try takes the station offline for a moment. */
    OPTIONAL(0, 120, 4, 86_400);

    /** So many hang-ups in a row are taken for bad luck. */
    private final int tolerated;

    private final double firstS;
    private final double growth;
    private final double longestS;

    Policy(int tolerated, double firstS, double growth, double longestS) {
      this.tolerated = tolerated;
      this.firstS = firstS;
      this.growth = growth;
      this.longestS = longestS;
    }
  }

  /** So many in a row, over a minute or more, are no accident of the link. */
  private static final int CERTAIN = 4;

  /** Time for the next try after a hold, so that the warning does not clear in between. */
  private static final double RETRY_S = 20;

  /** Messages of {@code bytes} or more have ended so many connections. */
  private record Suspect(int bytes, int strikes, double heldUntilS, double reportedUntilS) {}

  private final Map<String, Integer> largestTaken = new HashMap<>();
  private final Map<String, Suspect> suspects = new LinkedHashMap<>();

  /** Whether a message may be tried now. */
  boolean admits(String topic, int bytes, double timeS) {
    Suspect suspect = suspects.get(topic);
    return suspect == null || bytes < suspect.bytes() || timeS >= suspect.heldUntilS();
  }

  /** Whether the broker has taken as large a one, so that it need not be tried alone. */
  boolean familiar(String topic, int bytes) {
    Suspect suspect = suspects.get(topic);
    return bytes <= largestTaken.getOrDefault(topic, -1)
        && (suspect == null || bytes < suspect.bytes());
  }

  /** Whether it is no use to wait for such a message to get through. */
  boolean hopeless(String topic, int bytes) {
    Suspect suspect = suspects.get(topic);
    return suspect != null && bytes >= suspect.bytes() && suspect.strikes() >= CERTAIN;
  }

  void taken(String topic, int bytes) {
    largestTaken.merge(topic, bytes, Math::max);
    suspects.computeIfPresent(topic, (any, suspect) -> bytes >= suspect.bytes() ? null : suspect);
  }

  void hungUp(String topic, int bytes, Policy policy, double timeS) {
    Suspect before = suspects.get(topic);
    int strikes = before == null ? 1 : before.strikes() + 1;
    int holds = strikes - policy.tolerated;
    double holdS = Math.min(policy.longestS, policy.firstS * Math.pow(policy.growth, holds - 1));
    suspects.put(
        topic,
        new Suspect(
            before == null ? bytes : Math.min(bytes, before.bytes()),
            strikes,
            holds > 0 ? timeS + holdS : timeS,
            holds > 0 ? timeS + holdS + RETRY_S : timeS));
  }

  /** What is being held back among some topics, and what to do about it. */
  Optional<String> describe(Predicate<String> topics, double timeS) {
    return suspects.entrySet().stream()
        .filter(each -> timeS < each.getValue().reportedUntilS() && topics.test(each.getKey()))
        .findFirst()
        .map(
            each ->
                "the broker hangs up on a message of "
                    + each.getValue().bytes()
                    + " bytes to "
                    + each.getKey()
                    + "; raise its max_packet_size and allow that topic");
  }
}
