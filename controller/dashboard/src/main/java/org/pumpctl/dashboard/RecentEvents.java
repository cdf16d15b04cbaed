package org.pumpctl.dashboard;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Json;

/** A station's latest events. Starts and stops have a share of their own, to crowd out no alarm. */
final class RecentEvents {
  static final int MOST_ROUTINE = 10;
  static final int MOST_OTHERS = 20;

  private record Event(
      double seq,
      @Nullable Instant clock,
      @Nullable String type,
      String message,
      @Nullable String severity) {
    boolean routine() {
      return Objects.equals(type, "start") || Objects.equals(type, "stop");
    }
  }

  private final List<Event> newestFirst = new ArrayList<>();

  /** One that comes twice, as some do after a lost connection, is kept once. */
  void add(Payload payload) {
    String message = payload.sentence("message");
    if (message == null) {
      return;
    }
    String type = payload.name("type");
    Event event =
        new Event(
            payload.number("seq"),
            payload.instant("clock"),
            type,
            message,
            Objects.equals(type, "alarm") ? StateSummary.severityOf(payload).word() : null);
    if (newestFirst.contains(event)) {
      return;
    }
    newestFirst.add(0, event);
    List<Event> alike =
        newestFirst.stream().filter(each -> each.routine() == event.routine()).toList();
    if (alike.size() > (event.routine() ? MOST_ROUTINE : MOST_OTHERS)) {
      newestFirst.remove(alike.get(alike.size() - 1));
    }
  }

  Stream<Json> json() {
    return newestFirst.stream()
        .map(
            event ->
                new Json()
                    .put("clock", Objects.toString(event.clock(), null))
                    .put("type", event.type())
                    .put("message", event.message())
                    .put("severity", event.severity()));
  }
}
