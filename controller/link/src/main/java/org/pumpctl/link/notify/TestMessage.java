package org.pumpctl.link.notify;

import java.time.Instant;
import org.pumpctl.box.history.DayLog;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.reporting.Webhook;
import org.pumpctl.model.text.BadInput;

/** Sends one message at once, past the queue. */
public final class TestMessage {
  private TestMessage() {}

  /** Gives the {@code server} that took it, or why it has {@code failed}. */
  public static Json send(Station station, boolean simulated) {
    Webhook webhook = station.reporting().webhook();
    if (webhook == null) {
      throw new BadInput(
          "the station file has no [notify] table; add one with url = \"https://ntfy.example/north-well\"");
    }
    Post post =
        new Wording(DayLog.zone(station), webhook.format())
            .test(station.id(), simulated, Instant.now());
    return WebhookClient.post(webhook, post)
        .map(refusal -> new Json().put("failed", refusal.describe(webhook)))
        .orElseGet(() -> new Json().put("server", webhook.server()));
  }
}
