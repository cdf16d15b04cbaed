package org.pumpctl.link.notify;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.reporting.MessageFormat;
import org.pumpctl.model.text.Text;

/** Says which station, what is wrong and what to do. Users' text cannot add a line. */
record Wording(ZoneId zone, MessageFormat format) {
  /** Ends the message of a clearing that nothing but a restart stands for. */
  static final String BY_RESTART = ", as of the controller's restart";

  /** ntfy turns a message over 4096 bytes into an attachment. */
  private static final int LONGEST_BYTES = 3600;

  /** For the last two lines of a summary. */
  private static final int CLOSING = 110;

  private static final int LONGEST_ADVICE = 600;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'xxx", Locale.ROOT);

  Post of(List<Notification> notifications) {
    return notifications.size() == 1 ? of(notifications.get(0)) : summary(notifications);
  }

  Post of(Notification notification) {
    Members event = notification.event();
    String title = station(event) + ": " + headline(notification);
    List<String> lines = new ArrayList<>(List.of(title));
    if (notification.raised()) {
      lines.add(advice(notification));
    }
    if (notification.recurring()) {
      lines.add("It keeps coming back. You will hear again when it has stayed away.");
    }
    if (event.text("message").endsWith(BY_RESTART)) {
      lines.add("The controller has restarted, and has not found it again so far.");
    }
    Json json = copy(event);
    if (notification.returns() > 0) {
      lines.add("It came back " + Text.count(notification.returns(), "time") + " in between.");
      json.put("returns", notification.returns());
    }
    lines.add((notification.raised() ? "Raised at " : "Cleared at ") + time(event) + ".");
    return new Post(title, String.join("\n", lines), notification.critical(), json);
  }

  /** The latest of each fault, with the critical ones that still stand first. */
  private Post summary(List<Notification> all) {
    Map<String, Notification> latest = new LinkedHashMap<>();
    all.forEach(each -> latest.put(each.fault(), each));
    List<Notification> sorted =
        latest.values().stream()
            .sorted(
                Comparator.comparing(Notification::critical)
                    .thenComparing(Notification::raised)
                    .reversed())
            .toList();
    Members last = all.get(all.size() - 1).event();
    long raised = sorted.stream().filter(Notification::raised).count();
    String title =
        station(last)
            + ": "
            + Text.count(raised, "alarm")
            + " raised, and "
            + (sorted.size() - raised)
            + " cleared";
    StringBuilder text = new StringBuilder(title);
    int shown = 0;
    for (Notification each : sorted) {
      String line = "\n" + headline(each) + "." + (each.raised() ? " " + advice(each) : "");
      if ((text + line).getBytes(StandardCharsets.UTF_8).length > LONGEST_BYTES
          || format.escaped(text + line).length() + CLOSING > format.longest()) {
        break;
      }
      text.append(line);
      shown++;
    }
    text.append(shown < sorted.size() ? "\nAnd " + (sorted.size() - shown) + " more." : "")
        .append("\nAs of " + time(last) + ". On the box, pumpctl alarms lists them.");
    Json json = new Json();
    List.of("seq", "t", "clock", "station", "simulated")
        .forEach(name -> json.put(name, last.object().get(name)));
    json.put("type", "summary")
        .put("message", text.toString())
        .put("count", all.size())
        .put("events", sorted.stream().map(each -> each.event().object()).toList());
    return new Post(title, text.toString(), sorted.get(0).critical(), json);
  }

  /** What {@code pumpctl notify --test} sends. */
  Post test(String stationId, boolean simulated, Instant clock) {
    String message = "This is a test. The station's alarms will arrive in the same way.";
    Json event =
        new Json()
            .put("seq", 0)
            .put("t", 0)
            .put("clock", clock.toString())
            .put("station", stationId)
            .put("simulated", simulated)
            .put("type", "test")
            .put("message", message);
    String title = station(event.members()) + ": test";
    return new Post(
        title,
        String.join("\n", title, message, "Sent at " + time(event.members()) + "."),
        false,
        event);
  }

  private static String station(Members event) {
    return Text.printable(event.text("station")) + (event.flag("simulated") ? " (simulated)" : "");
  }

  private static String headline(Notification notification) {
    String fault = Text.printable(notification.fault());
    if (!notification.raised()) {
      return fault + " has cleared";
    }
    return (notification.critical() ? "critical alarm " : "warning ") + fault;
  }

  /** The alarm's own message, which the event gives after the fault. */
  private static String advice(Notification alarm) {
    String message = alarm.event().text("message");
    int at = message.indexOf(alarm.fault() + ": ");
    String advice = at < 0 ? message : message.substring(at + alarm.fault().length() + 2);
    return Text.shorten(Text.printable(advice), LONGEST_ADVICE);
  }

  private String time(Members event) {
    try {
      return event.has("clock")
          ? TIME.format(Instant.parse(event.text("clock")).atZone(zone)).replace("+00:00", "")
          : "an unknown time";
    } catch (DateTimeException e) {
      return "an unknown time";
    }
  }

  private static Json copy(Members event) {
    Json json = new Json();
    event.names().forEach(name -> json.put(name, event.object().get(name)));
    return json;
  }
}
