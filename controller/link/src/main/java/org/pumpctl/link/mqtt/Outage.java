package org.pumpctl.link.mqtt;

import java.util.HashSet;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.pumpctl.model.station.reporting.Mqtt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Spaces the attempts to connect, and keeps an outage to a line of the log for each of its causes.
 */
final class Outage {
  static final double LONGEST_S = 15;
  private static final Logger LOG = LoggerFactory.getLogger(Outage.class);
  private static final double FIRST_S = 0.5;
  private static final int MOST_CAUSES = 4;

  /** A connection that ends sooner, as when two boxes share an id, is part of the same outage. */
  private static final double STEADY_S = 60;

  private final RandomGenerator random;
  private final Set<String> causes = new HashSet<>();
  private double waitS = FIRST_S;
  private double connectedS = Double.NaN;
  private boolean news = true;

  Outage(RandomGenerator random) {
    this.random = random;
  }

  void connected(double timeS, Mqtt mqtt, String topic) {
    connectedS = timeS;
    if (news) {
      LOG.info("Publishing to {} under {}", mqtt.address(), topic);
    }
    news = false;
  }

  /**
   * The time until the next attempt. It is drawn, so that a fleet does not come back all at once.
   */
  double failed(double timeS, Mqtt mqtt, String cause) {
    if (timeS - connectedS > STEADY_S) {
      causes.clear();
      waitS = FIRST_S;
    }
    connectedS = Double.NaN;
    if (causes.size() < MOST_CAUSES && causes.add(cause)) {
      LOG.warn(
          "MQTT broker {} cannot be used ({}); pumping goes on, and it is tried again",
          mqtt.address(),
          cause);
      news = true;
    }
    // A long keep-alive marks a metered link, on which each attempt costs a TLS handshake.
    waitS = Math.min(Math.max(LONGEST_S, mqtt.options().keepAliveS() / 2.0), 1.5 * waitS);
    return waitS * random.nextDouble(0.5, 1);
  }
}
