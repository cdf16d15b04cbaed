package org.pumpctl.cli.view;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.PumpStatusText;
import org.pumpctl.cli.Terminal;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** A running controller's state, in its station file's units, for an 80-column terminal. */
public final class StatusView {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
  private static final int INDENT = 16;

  /** More switches than this share two rows, so that a panel fits a screen. */
  private static final int MOST_SWITCH_ROWS = 4;

  private final Members answer;
  private final Members state;
  private final Members control;

  public StatusView(Members answer) {
    this.answer = answer;
    state = answer.child("state");
    control = state.child("control");
  }

  public List<String> all() {
    List<String> gap = List.of("");
    return Stream.of(head(), gap, readings(), gap, pumps(), gap, alarms(), telemetry(), lastExit())
        .flatMap(List::stream)
        .toList();
  }

  List<String> head() {
    String summary = station() + ": " + state.text("state") + ", at " + time(state);
    List<String> lines = new ArrayList<>(Screen.wrap("Station ", summary, 2));
    lines.addAll(Screen.wrap("Why:  ", state.text("reason"), 6));
    lines.addAll(Screen.wrap("Next: ", next(), 6));
    lines.addAll(trial());
    return lines;
  }

  public String station() {
    return state.text("station") + (state.flag("simulated") ? " (simulated)" : "");
  }

  /** Trouble that has become an alarm is shown as that. */
  private List<String> telemetry() {
    List<String> lines = new ArrayList<>();
    List<String> fine = new ArrayList<>();
    for (Members link :
        answer.has("telemetry") ? answer.children("telemetry") : List.<Members>of()) {
      String subject = link.text("subject");
      if (link.flag("ok")) {
        fine.add(subject + " " + link.text("message"));
      } else if (state.children("alarms").stream()
          .noneMatch(
              alarm ->
                  alarm.text("code").equals("telemetry")
                      && alarm.text("subject").equals(subject))) {
        lines.addAll(Screen.wrap("Telemetry: ", subject + ": " + link.text("message"), 2));
      }
    }
    if (!fine.isEmpty()) {
      lines.addAll(Screen.wrap("Telemetry: ", String.join("; ", fine), 2));
    }
    return lines;
  }

  private List<String> lastExit() {
    if (!answer.has("last_exit")) {
      return List.of();
    }
    Members exit = answer.child("last_exit");
    return Screen.wrap(
        "Last run ended: ",
        exit.text("reason") + (exit.has("clock") ? ", at " + time(exit) : ""),
        2);
  }

  public List<String> trial() {
    if (!answer.has("trial")) {
      return List.of();
    }
    Members trial = answer.child("trial");
    return Screen.wrap(
        "On trial for ",
        "%s more: %s; pumpctl confirm keeps it"
            .formatted(
                Text.duration(trial.number("left_s")), String.join(", ", trial.texts("keys"))),
        2);
  }

  /** The {@code clock} of a state or an event, in the station's zone. */
  public String time(Members timed) {
    return timed.has("clock") ? time(Instant.parse(timed.text("clock"))) : "an unknown time";
  }

  public String time(Instant instant) {
    return TIME.format(instant.atZone(zone()));
  }

  public ZoneId zone() {
    return ZoneId.of(answer.text("zone"));
  }

  public List<String> reason() {
    return Screen.wrap("", state.text("reason"), 0);
  }

  private String next() {
    String pump = Objects.requireNonNullElse(state.textOrNull("pulsing_pump"), "a pump");
    for (String event : List.of("start", "stop")) {
      if (state.has("next_" + event + "_s")) {
        return "%s %ss in about %s"
            .formatted(pump, event, Text.duration(Math.ceil(state.number("next_" + event + "_s"))));
      }
    }
    if (state.has("inhibit")) {
      return "no start while the station is " + state.text("inhibit");
    }
    return state.text("state").equals("fault")
        ? "no start while the fault lasts"
        : state.has("demand_m3h")
            ? "no start or stop is foreseen at this " + demandWord()
            : "not known until the " + demandWord() + " is";
  }

  private String demandWord() {
    return "fill".equals(control.textOrNull("direction")) ? "demand" : "inflow";
  }

  public Unit unit(Dimension kind) {
    Members unit = answer.child("units").child(kind.name());
    return new Unit(
        unit.text("name"),
        unit.number("size"),
        (int) unit.number("decimals"),
        unit.number("zero", 0));
  }

  public Measure measure(String sensor) {
    return Measure.valueOf(answer.child("measures").text(sensor).toUpperCase(Locale.ROOT));
  }

  public List<String> sensors() {
    return answer.child("measures").names();
  }

  public @Nullable String controlled() {
    return control.textOrNull("sensor");
  }

  /** That of the controlled sensor, if there is one. */
  private Dimension controlledKind() {
    String sensor = controlled();
    return sensor == null ? Dimension.LENGTH : measure(sensor).dimension();
  }

  Unit controlledUnit() {
    return unit(controlledKind());
  }

  Map<String, Double> marks() {
    ToDoubleFunction<String> si =
        name -> controlledKind().fromUsual(control.number(name, Double.NaN));
    return Chart.marks(
        si.applyAsDouble("start"), si.applyAsDouble("setpoint"), si.applyAsDouble("stop"));
  }

  private List<String> readings() {
    List<String> lines = new ArrayList<>();
    String band =
        marks().entrySet().stream()
            .map(mark -> mark.getKey() + " " + controlledUnit().format(mark.getValue()))
            .collect(Collectors.joining(", ", " (", ")"));
    List<String> switches =
        sensors().stream().filter(name -> measure(name) == Measure.SWITCH).toList();
    List<String> grouped = switches.size() > MOST_SWITCH_ROWS ? switches : List.of();
    for (String name : sensors()) {
      if (!grouped.contains(name)) {
        boolean banded = name.equals(controlled()) && !marks().isEmpty();
        lines.addAll(row(name, reading(name) + (banded ? band : "")));
      }
    }
    grouped.stream()
        .collect(Collectors.groupingBy(this::reading, TreeMap::new, Collectors.joining(", ")))
        .forEach((position, names) -> lines.addAll(row(position, names)));
    if (control.number("target", Double.NaN) > control.number("setpoint", Double.NaN)) {
      String target = quantity(controlledKind(), control, "target");
      lines.addAll(row("target", target + ", with the main's friction"));
    }
    lines.addAll(row(demandWord(), quantity(Dimension.FLOW, state, "demand_m3h")));
    String flow = quantity(Dimension.FLOW, state, "flow_m3h");
    lines.addAll(row("pumping", flow + "; " + volume(state) + " in all"));
    String power = quantity(Dimension.POWER, state, "power_kw");
    lines.addAll(row("power", power + ifKnown(state, "energy_kwh", "; ", 1, " kWh in all")));
    if (state.has("price")) {
      String price = Text.number(state.number("price"), 4) + " a kWh";
      lines.addAll(row("price", price + ifKnown(state, "cost", "; ", 2, " in all")));
    }
    if (state.has("last_cycle")) {
      lines.addAll(row("last cycle", cycle(state.child("last_cycle"))));
    }
    lines.addAll(panel());
    String learned = learned();
    if (!learned.isEmpty()) {
      lines.addAll(row("learned", learned + " of what the file says"));
    }
    return lines;
  }

  private List<String> panel() {
    List<String> lines = new ArrayList<>();
    if (state.has("last_overflow")) {
      Members spill = state.child("last_overflow");
      String label = spill.flag("under_way") ? "overflowing" : "last overflow";
      String amount = spill.has("volume_m3") ? ", about " + volume(spill) : "";
      lines.addAll(row(label, "for " + Text.duration(spill.number("duration_s")) + amount));
    }
    List<String> outputs = state.has("outputs") ? state.child("outputs").names() : List.of();
    if (!outputs.isEmpty()) {
      List<String> positions =
          outputs.stream()
              .map(name -> name + " " + position(state.child("outputs"), name))
              .toList();
      lines.addAll(row("outputs", String.join(", ", positions)));
    }
    return lines;
  }

  private String volume(Members object) {
    return unit(Dimension.VOLUME).format(object.number("volume_m3"));
  }

  /** A number between two texts, or nothing where the object lacks it. */
  private static String ifKnown(
      Members object, String name, String before, int decimals, String after) {
    return object.has(name) ? before + Text.number(object.number(name), decimals) + after : "";
  }

  private static String position(Members outputs, String name) {
    return !outputs.has(name) ? "unknown" : outputs.flag(name) ? "on" : "off";
  }

  private String cycle(Members cycle) {
    return volume(cycle)
        + " in "
        + Text.duration(cycle.number("duration_s"))
        + ifKnown(cycle, "energy_kwh", ", ", 2, " kWh")
        + (cycle.has("efficiency")
            ? ", " + Text.number(100 * cycle.number("efficiency"), 0) + " % efficient"
            : "");
  }

  /** Only what differs enough from the station file to be worth a look. */
  private String learned() {
    List<String> found = new ArrayList<>();
    differs(found, "storage", state.child("learned").number("storage", 1), 0.25);
    differs(found, "friction", state.child("learned").number("resistance", 1), 0.2);
    for (String name : pumpNames()) {
      differs(found, name, state.child("pumps").child(name).number("strength", 1), 0.04);
    }
    return String.join(", ", found);
  }

  private static void differs(List<String> found, String name, double factor, double notable) {
    if (Math.abs(factor - 1) >= notable) {
      found.add(name + " " + Text.number(100 * factor, 0) + " %");
    }
  }

  /** The readings in a sentence. */
  String brief() {
    return Stream.concat(
            sensors().stream()
                .filter(
                    name -> measure(name) != Measure.SWITCH || !reading(name).equals("not active"))
                .map(name -> name + " " + reading(name)),
            Stream.of(
                demandWord() + " " + quantity(Dimension.FLOW, state, "demand_m3h"),
                "power " + quantity(Dimension.POWER, state, "power_kw")))
        .collect(Collectors.joining(", "));
  }

  public String reading(String name) {
    Members sensors = state.child("sensors");
    if (!sensors.has(name)) {
      return "failed";
    }
    return measure(name) == Measure.SWITCH
        ? (sensors.flag(name) ? "active" : "not active")
        : quantity(measure(name).dimension(), sensors, name);
  }

  private String quantity(Dimension kind, Members object, String name) {
    return object.has(name) ? unit(kind).format(kind.fromUsual(object.number(name))) : "not known";
  }

  List<String> pumpNames() {
    return state.child("pumps").names();
  }

  List<String> pumps() {
    return pumpNames().stream().flatMap(name -> pump(name).stream()).toList();
  }

  public List<String> pump(String name) {
    Members pump = state.child("pumps").child(name);
    String starts = Text.count((long) pump.number("starts"), "start");
    String hours = Text.number(pump.number("run_hours"), 1);
    String gap = ifKnown(pump, "disc_gap_mm", "; disc gap ", 3, " mm");
    return row(name, "%-37s %s, %s h%s".formatted(doing(name), starts, hours, gap));
  }

  /** What a pump is doing, and if it is off, why. */
  String doing(String name) {
    return PumpStatusText.of(state, name);
  }

  public List<String> alarms() {
    List<String> lines = new ArrayList<>();
    for (Members alarm : state.children("alarms")) {
      String marks =
          (alarm.flag("latched") ? ", latched" : "")
              + (alarm.flag("acknowledged") ? ", acknowledged" : "")
              + (alarm.has("severity") ? " (" + alarm.text("severity") + ")" : "");
      lines.addAll(
          Screen.wrap("ALARM ", alarm.text("code") + " on " + alarm.text("subject") + marks, 2));
      lines.addAll(Screen.wrap("  ", alarm.text("message"), 2));
    }
    return lines.isEmpty() ? List.of("No alarms.") : lines;
  }

  private static List<String> row(String label, String value) {
    return Screen.wrap(Terminal.columns(label, ""), value, INDENT);
  }
}
