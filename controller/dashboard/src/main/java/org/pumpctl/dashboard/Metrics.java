package org.pumpctl.dashboard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pumpctl.box.json.Channel;
import org.pumpctl.box.json.StateChannels;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.model.station.Measure;

/**
 * A fleet in Prometheus's text format. The metrics of a station come from the channels of its
 * state, in that state's units. They are left out while it is not live, and where a value is not
 * known.
 */
final class Metrics {
  static final String TYPE = "text/plain; version=0.0.4";

  /** Those that the labels, or other metrics, already give. */
  private static final Set<String> LEFT_OUT = Set.of("t", "switches", "alarm_count", "simulated");

  /** Prometheus wants every time in seconds. */
  private static final Map<String, Double> SECONDS =
      Map.of("_s", 1.0, "_ms", 1e-3, "_hours", 3600.0);

  private static final int MOST_ALARMS = 100;

  private record Family(String help, boolean counter, Map<String, Double> byLabels) {}

  private final Map<String, Family> families = new LinkedHashMap<>();
  private final boolean fed;

  Metrics(boolean fed) {
    this.fed = fed;
    put(
        "dashboard_connected",
        "Whether the dashboard reaches its broker or its controller.",
        false,
        "",
        fed ? 1 : 0);
  }

  void add(WatchedStation station) {
    String labels =
        label("station", Payload.shown(station.id(), Payload.LONGEST_NAME))
            + (station.simulated() ? "," + label("simulated", "true") : "");
    boolean live = station.condition(fed).link() == Freshness.Link.LIVE;
    put("up", "Whether the station is live.", false, labels, live ? 1 : 0);
    put("state_age_seconds", "The age of its last state.", false, labels, station.ageS());
    if (live) {
      add("", "", StateChannels.ALL, station.state(), labels, station.description());
    }
  }

  private void add(
      String prefix,
      String groupHelp,
      List<? extends Channel<?>> channels,
      Payload values,
      String labels,
      Description description) {
    for (Channel<?> channel : channels) {
      String key = channel.name();
      String name = prefix + key;
      String help = (groupHelp + " " + channel.meaning()).strip();
      Payload inner = values.child(key);
      if (LEFT_OUT.contains(name)) {
        continue;
      }
      switch (channel.type()) {
        case NUMBER, COUNT, FLAG ->
            putNumber(name, help, channel.counter(), labels, values.amount(key));
        case WORD ->
            channel
                .words()
                .forEach(
                    word ->
                        put(
                            name,
                            help,
                            false,
                            labels + "," + label(key, word),
                            word.equals(values.name(key)) ? 1 : 0));
        case GROUP -> add(name + "_", help, channel.members(), inner, labels, description);
        case GROUPS_BY_NAME ->
            inner
                .keys(StateSummary.MOST_PUMPS)
                .forEach(
                    pump ->
                        add(
                            "pump_",
                            "",
                            channel.members(),
                            inner.child(pump),
                            labels + "," + label("pump", pump),
                            description));
        case READINGS_BY_NAME ->
            inner
                .keys(StateSummary.MOST_SENSORS)
                .forEach(
                    sensor -> {
                      Measure measure = description.measures().get(sensor);
                      put(
                          "sensor",
                          "In bar, m, m³/h, kW, A or °C, or 1 for an active switch.",
                          false,
                          labels
                              + ","
                              + label("sensor", sensor)
                              + (measure == null ? "" : "," + label("measures", measure.word())),
                          inner.amount(sensor));
                    });
        case FLAGS_BY_NAME ->
            inner
                .keys(StateSummary.MOST_SENSORS)
                .forEach(
                    output ->
                        put(
                            "output",
                            "Whether its relay is closed.",
                            false,
                            labels + "," + label("output", output),
                            inner.amount(output)));
        case GROUP_LIST -> putAlarms(values, labels);
        default -> {
          // Text is no metric.
        }
      }
    }
  }

  private void putAlarms(Payload state, String labels) {
    for (Alarm.Severity severity : Alarm.Severity.values()) {
      List<Payload> alarms =
          state
              .children("alarms")
              .filter(alarm -> StateSummary.severityOf(alarm) == severity)
              .toList();
      String graded = labels + "," + label("severity", severity.word());
      put("alarms", "How many alarms stand.", false, graded, alarms.size());
      alarms.stream()
          .limit(MOST_ALARMS)
          .forEach(
              alarm ->
                  put(
                      "alarm",
                      "An alarm that stands.",
                      false,
                      graded
                          + ","
                          + label("code", String.valueOf(alarm.name("code")))
                          + ","
                          + label("subject", String.valueOf(alarm.name("subject"))),
                      1));
    }
  }

  private void putNumber(String name, String help, boolean counter, String labels, double value) {
    String ending = name.substring(Math.max(0, name.lastIndexOf('_')));
    Double seconds = SECONDS.get(ending);
    String whole =
        seconds == null ? name : name.substring(0, name.length() - ending.length()) + "_seconds";
    put(
        whole + (counter ? "_total" : ""),
        help,
        counter,
        labels,
        seconds == null ? value : value * seconds);
  }

  private void put(String name, String help, boolean counter, String labels, double value) {
    if (!Double.isNaN(value)) {
      families
          .computeIfAbsent(
              "pumpctl_" + name, any -> new Family(help, counter, new LinkedHashMap<>()))
          .byLabels()
          .put(labels, value);
    }
  }

  /** The value has no line end, as {@link Payload} spells those out. */
  private static String label(String name, String value) {
    return name + "=\"" + value.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    families.forEach(
        (name, family) -> {
          text.append("# HELP ")
              .append(name)
              .append(' ')
              .append(family.help())
              .append("\n# TYPE ")
              .append(name)
              .append(family.counter() ? " counter\n" : " gauge\n");
          family
              .byLabels()
              .forEach(
                  (labels, value) ->
                      text.append(name)
                          .append(labels.isEmpty() ? "" : "{" + labels + "}")
                          .append(' ')
                          .append(value)
                          .append('\n'));
        });
    return text.toString();
  }
}
