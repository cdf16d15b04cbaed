package org.pumpctl.box.scan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.Text;

/**
 * How each way of reporting is doing. Any thread may say so, {@code status} shows it at once, and
 * trouble that lasts becomes a {@code telemetry} warning.
 */
public final class TelemetryStatus {
  /** Long enough for a broker or a router to restart, or for the network to come up at boot. */
  public static final double OUTAGE_S = 20;

  private record Entry(boolean ok, String message, double graceS) {}

  /** By subject. It is replaced whole, so that the scan reads it with no lock. */
  private volatile Map<String, Entry> entries = Map.of();

  private final Map<String, Double> troubledSinceS = new HashMap<>();
  private final Map<String, String> raised = new HashMap<>();

  /** Each notice is a write to the card, so the warning of a link that flaps stays up. */
  private final TokenBucket changes = new TokenBucket(48, 20);

  public void ok(String subject, String message) {
    put(subject, new Entry(true, message, 0));
  }

  /** The message gives the cause, and what to do. It is a warning once it has lasted the grace. */
  public void trouble(String subject, String message, double graceS) {
    put(subject, new Entry(false, message, graceS));
  }

  private synchronized void put(String subject, @Nullable Entry entry) {
    if (!Objects.equals(entry, entries.get(subject))) {
      Map<String, Entry> changed = new LinkedHashMap<>(entries);
      changed.compute(subject, (any, old) -> entry);
      entries = changed;
    }
  }

  /** There is nothing to say of it. */
  public void forget(String subject) {
    put(subject, null);
  }

  public boolean troubled(String subject) {
    Entry entry = entries.get(subject);
    return entry != null && !entry.ok();
  }

  /** As {@code status} gives it. */
  public List<Json> json() {
    return entries.entrySet().stream()
        .map(
            each ->
                new Json()
                    .put("subject", each.getKey())
                    .put("ok", each.getValue().ok())
                    .put("message", Text.printable(each.getValue().message())))
        .toList();
  }

  /** Raises and clears the warnings. Only the scan's thread may call it. */
  public void update(double timeS, OrderQueue orderQueue) {
    Map<String, Entry> now = entries;
    if (now.isEmpty() && troubledSinceS.isEmpty() && raised.isEmpty()) {
      return;
    }
    troubledSinceS.keySet().removeIf(subject -> !troubled(subject));
    now.forEach(
        (subject, entry) -> {
          if (!entry.ok()
              && timeS - troubledSinceS.computeIfAbsent(subject, any -> timeS) >= entry.graceS()
              && !entry.message().equals(raised.get(subject))
              && send(subject, entry.message(), timeS, orderQueue)) {
            raised.put(subject, entry.message());
          }
        });
    raised.keySet().removeIf(subject -> !troubled(subject) && send(subject, "", timeS, orderQueue));
  }

  private boolean send(String subject, String message, double timeS, OrderQueue orderQueue) {
    boolean limited = raised.containsKey(subject);
    boolean sent =
        (!limited || changes.left(timeS) >= 1)
            && !orderQueue
                .send(
                    new Order.Notice(
                        subject, Text.printable(message), false, Order.Notice.Kind.TELEMETRY))
                .isCancelled();
    changes.spend(sent && limited ? 1 : 0);
    return sent;
  }
}
