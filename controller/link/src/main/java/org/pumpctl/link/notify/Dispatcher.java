package org.pumpctl.link.notify;

import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.DayLog;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.state.State;
import org.pumpctl.link.notify.WebhookClient.Kind;
import org.pumpctl.link.notify.WebhookClient.Refusal;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.reporting.Webhook;

/** Takes alarms from the event log to the webhook, and tries until each has arrived. */
final class Dispatcher {
  static final String SUBJECT = "notify";

  private static final int READ_AHEAD = 400;
  private static final double FIRST_RETRY_S = 1;
  private static final double LONGEST_RETRY_S = 60;

  /** For a refusal that will last, as each try costs a metered link a TLS handshake. */
  private static final double LONGEST_LASTING_RETRY_S = 600;

  private static final double LONGEST_ASKED_WAIT_S = 3600;

  /** A server's daily limit is lifted at 00:00 UTC, by its clock and not by ours. */
  private static final double PAST_MIDNIGHT_S = 10;

  /** By then a fault that outlasted a restart has been found again, but for the slowest. */
  private static final double SETTLED_S = 90;

  private final EventLog events;
  private final QueueFile file;
  private final TelemetryStatus status;
  private final BiFunction<Webhook, Post, Optional<Refusal>> client;
  private final DailyQuota quota;
  private final Outgoing outgoing;
  private final AlarmFilter filter;

  /** What a write leaves out is found again in the event log, so these can be few. */
  private final TokenBucket writes = new TokenBucket(200, 60);

  private long seen;
  private boolean catchingUp;
  private boolean unsaved;
  private double beganS = Double.NaN;
  private boolean settled;
  private @Nullable Webhook inUse;
  private double retryS;
  private double retryWaitS;

  /** The server has asked for no POST before then. */
  private double askedS;

  Dispatcher(
      EventLog events,
      QueueFile file,
      TelemetryStatus status,
      BiFunction<Webhook, Post, Optional<Refusal>> client) {
    this.events = events;
    this.file = file;
    this.status = status;
    this.client = client;
    Optional<QueueFile.Content> stored = file.read();
    QueueFile.Content content =
        stored.orElse(new QueueFile.Content(events.inherited(), List.of(), List.of(), null));
    catchingUp = stored.isEmpty();
    unsaved = stored.isEmpty();
    seen = Math.min(content.seen(), events.inherited());
    quota = new DailyQuota(content.quota());
    outgoing = new Outgoing(quota);
    content.waiting().forEach(outgoing::add);
    filter =
        new AlarmFilter(
            content.standing(),
            news -> {
              outgoing.add(news);
              unsaved = true;
              // It may be that the fault has been mended meanwhile.
              retryS = news.critical() ? Math.min(retryS, askedS) : retryS;
            });
  }

  /** Makes one POST at most, and gives whether one has arrived. */
  boolean step(Webhook webhook, State state) {
    double timeS = state.inputs().timeS();
    quota.update(state.inputs());
    if (!webhook.equals(inUse)) {
      if (inUse != null && !inUse.url().equals(webhook.url())) {
        repeatWhatStands();
      }
      askedS = timeS;
      inUse = webhook;
      retryS = timeS;
      retryWaitS = FIRST_RETRY_S;
      ok(webhook);
    }
    takeEvents(webhook, timeS);
    beganS = Double.isNaN(beganS) ? timeS : beganS;
    if (!settled && timeS - beganS >= SETTLED_S) {
      settled = true;
      clearWhatTheRestartEnded(state);
    }
    filter.update(timeS);
    saveIfAffordable(timeS);
    List<Notification> next = timeS < retryS ? List.of() : outgoing.next(timeS);
    return !next.isEmpty() && send(webhook, next, state);
  }

  /** Sends all that waits in one POST, and gives why that failed. */
  Optional<String> flush(Webhook webhook, ZoneId zone) {
    takeEvents(webhook, 0);
    List<Notification> all = outgoing.waiting();
    Optional<Refusal> refusal =
        all.isEmpty()
            ? Optional.empty()
            : client.apply(webhook, new Wording(zone, webhook.format()).of(all));
    if (!all.isEmpty() && refusal.isEmpty()) {
      outgoing.sent(all.size(), 0);
      unsaved = true;
    }
    saveIfAffordable(0);
    return refusal.map(why -> why.describe(webhook));
  }

  /** The old address may have taken them for nobody, as a mistyped topic does. */
  private void repeatWhatStands() {
    filter.standing().stream()
        .filter(alarm -> !filter.clearing(alarm.fault()) && !outgoing.waiting().contains(alarm))
        .forEach(outgoing::add);
  }

  /** On its first run it skips the alarms that have come and gone, which are no news any more. */
  private void takeEvents(Webhook webhook, double timeS) {
    Map<String, Members> latest = new LinkedHashMap<>();
    for (List<Members> page = events.after(seen, READ_AHEAD);
        !page.isEmpty();
        page = events.after(seen, READ_AHEAD)) {
      for (Members event : page) {
        seen = EventLog.seq(event);
        if (worthTelling(event) && catchingUp) {
          latest.put(new Notification(event).fault(), event);
        } else if (worthTelling(event)) {
          filter.take(event, webhook.warnings(), timeS);
        }
      }
    }
    latest.values().forEach(event -> filter.take(event, webhook.warnings(), timeS));
    catchingUp = false;
  }

  /** That notifications fail is no news by the time that one can say so. */
  private static boolean worthTelling(Members event) {
    return EventLog.aboutAnAlarm(event)
        && !(event.text("code").equals("telemetry") && event.text("subject").equals(SUBJECT));
  }

  /** An alarm that a restart has ended has no event for that. */
  private void clearWhatTheRestartEnded(State state) {
    for (Notification alarm : filter.standing()) {
      boolean stands =
          state.alarms().stream()
              .anyMatch(now -> alarm.fault().equals(now.code().word() + " on " + now.subject()));
      if (!stands
          && !filter.clearing(alarm.fault())
          && EventLog.seq(alarm.event()) <= events.inherited()) {
        Json cleared =
            EventLog.header(seen, state)
                .put("type", "cleared")
                .put("code", alarm.event().text("code"))
                .put("subject", alarm.event().text("subject"))
                .put("message", "Cleared " + alarm.fault() + Wording.BY_RESTART);
        filter.take(cleared.members(), true, state.inputs().timeS());
      }
    }
  }

  private boolean send(Webhook webhook, List<Notification> next, State state) {
    double timeS = state.inputs().timeS();
    Refusal refusal =
        client
            .apply(webhook, new Wording(DayLog.zone(state.station()), webhook.format()).of(next))
            .orElse(null);
    if (refusal == null) {
      outgoing.sent(next.size(), timeS);
      retryWaitS = FIRST_RETRY_S;
      unsaved = true;
      saveIfAffordable(timeS);
      ok(webhook);
      return true;
    }
    boolean outage = refusal.kind() == Kind.OUTAGE;
    boolean limit = refusal.kind() == Kind.LIMIT;
    double waitS = retryWaitS;
    if (limit) {
      outgoing.throttle();
      waitS = Math.min(waitS, quota.untilMidnightS() + PAST_MIDNIGHT_S);
    }
    askedS = timeS + Math.min(LONGEST_ASKED_WAIT_S, refusal.retryAfterS());
    retryS = Math.max(askedS, timeS + waitS);
    retryWaitS =
        Math.min(
            outage ? LONGEST_RETRY_S : LONGEST_LASTING_RETRY_S, (limit ? 4 : 1.5) * retryWaitS);
    status.trouble(
        SUBJECT,
        refusal.describe(webhook)
            + "; they are kept for it"
            + (limit ? "" : ", so check the network and [notify]"),
        refusal.kind() == Kind.LASTING ? 0 : TelemetryStatus.OUTAGE_S);
    return false;
  }

  private void ok(Webhook webhook) {
    status.ok(
        SUBJECT,
        "sends " + (webhook.warnings() ? "all" : "critical") + " alarms to " + webhook.server());
  }

  private void saveIfAffordable(double timeS) {
    if (unsaved && writes.left(timeS) >= 1) {
      writes.spend(1);
      save();
    }
  }

  void save() {
    file.write(new QueueFile.Content(seen, filter.standing(), outgoing.waiting(), quota.count()));
    unsaved = false;
  }
}
