package org.pumpctl.box.history;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

/** The alarms that stood when a run ended, as the state's JSON gives them. */
public final class StandingAlarms {
  private static final int PAGE = 100;

  private StandingAlarms() {}

  /** Those that the last run raised and did not clear, and any latch that only its save holds. */
  public static List<Json> of(History history, RetainedState saved) {
    List<Json> alarms = new ArrayList<>();
    Set<List<String>> settled = new HashSet<>();
    Set<String> acknowledged = new HashSet<>();
    Iterator<Members> back =
        Stream.iterate(
                history.events.latest(EventTable.Kinds.NOTABLE, PAGE),
                page -> !page.isEmpty(),
                page ->
                    history.events.latest(
                        EventTable.Kinds.NOTABLE,
                        Period.ALWAYS,
                        page.get(page.size() - 1).position(),
                        PAGE))
            .flatMap(List::stream)
            .map(EventTable.Entry::json)
            .filter(EventTable::isEvent)
            .takeWhile(event -> !event.text("type").equals("startup"))
            .iterator();
    while (back.hasNext()) {
      Members event = back.next();
      String type = event.text("type");
      String code = event.has("code") ? event.text("code") : "";
      if (type.equals("command") && "acknowledge".equals(event.textOrNull("command"))) {
        acknowledged.add(code);
      } else if (EventLog.aboutAnAlarm(event)
          && event.has("subject")
          && settled.add(List.of(code, event.text("subject")))
          && type.equals("alarm")) {
        String lead = code + " on " + event.text("subject") + ": ";
        String message = event.text("message");
        alarms.add(
            0,
            json(
                    code,
                    event.text("subject"),
                    message.contains(lead)
                        ? message.substring(message.indexOf(lead) + lead.length())
                        : message,
                    event.textOrNull("severity"))
                .put("latched", event.flag("latched"))
                .put("acknowledged", acknowledged.contains("") || acknowledged.contains(code)));
      }
    }
    for (Lockout.Memory latch : saved.alarms()) {
      if (latch.latched()
          && !latch.message().isEmpty()
          && settled.add(List.of(latch.code(), latch.subject()))) {
        alarms.add(
            json(latch.code(), latch.subject(), latch.message(), null)
                .put("latched", true)
                .put("acknowledged", false));
      }
    }
    return alarms;
  }

  /** The first release stored no severity. */
  private static Json json(String code, String subject, String message, @Nullable String severity) {
    return new Json()
        .put("code", code)
        .put("subject", subject)
        .put("message", message)
        .put("severity", severity);
  }
}
