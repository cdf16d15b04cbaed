package org.pumpctl.model.config.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.CustomAlarm;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.station.panel.Interlocks;
import org.pumpctl.model.station.panel.Panel;
import org.pumpctl.model.station.panel.PanelButtons;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.station.panel.SewageRules;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;
import org.tomlj.TomlArray;

/** Reads [panel], [alarms] and [outputs], and the panel's keys in the other tables. */
public record PanelReader(
    Section root, SensorReader sensors, WiringReader wiring, Control control, List<Pump> pumps) {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int LONGEST_MESSAGE = 200;
  private static final Map<String, PanelOutput.Shows> SHOWS =
      Map.of(
          "alarm",
          PanelOutput.Shows.ALARM,
          "horn",
          PanelOutput.Shows.HORN,
          "healthy",
          PanelOutput.Shows.HEALTHY,
          "running",
          PanelOutput.Shows.RUNNING);

  public Panel read() {
    Section buttons = root.table("panel");
    DutyRules duty = duty(root.table("control"));
    return new Panel(
        interlocks(root.table("protection")),
        new PanelButtons(
            contact(buttons, "silence_switch"),
            contact(buttons, "test_switch"),
            contact(buttons, "reset_switch")),
        duty,
        sewage(root.table("control"), root.table("protection")),
        each("profiles", new OperatingProfileReader(sensors, control, duty)::read),
        each("alarms", this::alarm),
        each("outputs", this::output));
  }

  /** Reads the tables that have the user's own names, and leaves out those that give null. */
  private <T> List<T> each(String kind, BiFunction<String, Section, @Nullable T> reader) {
    Section table = root.table(kind);
    List<T> all = new ArrayList<>();
    for (String name : table.names()) {
      table.checkName(name, name);
      Optional.ofNullable(reader.apply(name, table.table(name))).ifPresent(all::add);
    }
    return List.copyOf(all);
  }

  private @Nullable SensorSpec contact(Section table, String key) {
    return sensors.named(table, key, Measure.SWITCH);
  }

  private Interlocks interlocks(Section protection) {
    if (!protection.has("power_switch") && protection.has("power_delay")) {
      protection.error("power_delay", "needs power_switch, which shows that the mains is good");
    }
    return new Interlocks(
        contact(root.table("control"), "enable_switch"),
        contact(protection, "power_switch"),
        protection.quantity("power_delay", Dimension.TIME, "0 s", "1 h", 10));
  }

  private DutyRules duty(Section table) {
    root.table("pump_defaults").flag("standby");
    return new DutyRules(
        OperatingProfileReader.maxRunning(table, Pump.MAX_COUNT),
        pumps.stream()
            .filter(pump -> root.table("pumps").table(pump.name()).flag("standby"))
            .mapToInt(Pump::bit)
            .sum(),
        table.quantity("stop_gap", Dimension.TIME, "0 s", "10 min", 0),
        sensors.switches(table, "lag_switches"),
        measured(table, "lag_starts")
            .map(kind -> table.quantities("lag_starts", kind))
            .orElse(List.of()),
        table.has("lag_delay"));
  }

  /** The kind of a key that is in the controlled sensor's unit, if there is such a sensor. */
  private Optional<Dimension> measured(Section table, String key) {
    if (table.has(key) && !table.has("sensor")) {
      table.error(key, "needs control.sensor; switches alone show no level");
    }
    return Optional.ofNullable(control.sensor()).map(sensor -> sensor.measure().dimension());
  }

  private SewageRules sewage(Section table, Section protection) {
    Section pumpDown = table.table("pump_down");
    if (pumpDown.exists()) {
      pumpDown.need("every", "the time between two, as in \"1 d\"");
    }
    return new SewageRules(
        table.quantity("max_standing", Dimension.TIME, "1 min", "365 d", NEVER),
        pumpDown.quantity("every", Dimension.TIME, "1 min", "365 d", NEVER),
        pumpDown.quantity("run_on", Dimension.TIME, "1 s", "5 min", 10),
        measured(table, "start_spread")
            .map(kind -> table.quantity("start_spread", kind, 0))
            .orElse(0.0),
        protection.quantity("overflow_level", Dimension.LENGTH, NEVER),
        contact(protection, "overflow_switch"));
  }

  private @Nullable CustomAlarm alarm(String name, Section table) {
    SensorSpec sensor =
        sensors.named(
            table.need("sensor", "the name of one of the [sensors]"), "sensor", Measure.values());
    double delayS = table.quantity("delay", Dimension.TIME, "0 s", "7 d", 0);
    Boolean critical =
        table
            .usually("severity", "warning")
            .choice("severity", Map.of("warning", false, "critical", true));
    String message = table.text("message");
    if (message != null && message.length() > LONGEST_MESSAGE) {
      table.error("message", "must have at most " + LONGEST_MESSAGE + " characters");
    }
    double above = NEVER;
    double below = -NEVER;
    if (sensor == null) {
      table.ignore("above", "below");
      return null;
    }
    String usual = sensor.name() + " is active";
    if (sensor.measure() == Measure.SWITCH) {
      table.forbid(
          "has no meaning for a switch, which raises the alarm while it is active; remove it",
          "above",
          "below");
    } else {
      Dimension kind = sensor.measure().dimension();
      if (!table.has("below")) {
        table.need("above", "a limit such as \"60 " + kind.usualUnit() + "\", or give below");
      }
      above = table.quantity("above", kind, above);
      below = table.quantity("below", kind, below);
      usual =
          sensor.name()
              + " is "
              + (Double.isInfinite(below)
                  ? "above " + sensor.format(above)
                  : Double.isInfinite(above)
                      ? "below " + sensor.format(below)
                      : "outside " + sensor.format(below) + " to " + sensor.format(above));
    }
    return new CustomAlarm(
        name,
        sensor,
        above,
        below,
        delayS,
        Objects.equals(critical, true),
        message == null ? usual : Text.printable(message));
  }

  private @Nullable PanelOutput output(String name, Section table) {
    table.need("shows", "\"alarm\", \"horn\", \"healthy\", \"running\" or a list of alarm codes");
    table.need("relay", "{ gpio = 22, active = \"high\" }");
    boolean listed = table.raw("shows") instanceof TomlArray;
    PanelOutput.Shows shows = listed ? PanelOutput.Shows.CODES : table.choice("shows", SHOWS);
    List<String> codes = listed ? codes(table) : List.of();
    int shown = shownPumps(table, shows);
    Section relay = table.table("relay");
    // One whose purpose is mistyped can still be switched off.
    return relay.exists()
        ? new PanelOutput(
            name,
            Objects.requireNonNullElse(shows, PanelOutput.Shows.CODES),
            codes,
            shown,
            wiring.relay(relay))
        : null;
  }

  private List<String> codes(Section table) {
    List<String> codes =
        table.list("shows", String.class, "alarm codes in brackets, as in [\"high-level\"]");
    List<String> known =
        Stream.concat(AlarmCode.words().stream(), root.table("alarms").names().stream()).toList();
    if (table.raw("shows") instanceof TomlArray array && array.isEmpty()) {
      table.error("shows", "must name at least one alarm code, as in [\"high-level\"]");
    }
    codes.stream()
        .filter(code -> !known.contains(code))
        .forEach(
            code ->
                table.error(
                    "shows",
                    Text.quote(code) + " is not an alarm code; " + Text.suggest(code, known)));
    return codes;
  }

  private int shownPumps(Section table, PanelOutput.@Nullable Shows shows) {
    if (shows != null && shows != PanelOutput.Shows.RUNNING) {
      table.forbid("needs shows = \"running\"", "pump");
      return 0;
    }
    String name = table.text("pump");
    int bits =
        pumps.stream()
            .filter(pump -> name == null || pump.name().equals(name))
            .mapToInt(Pump::bit)
            .sum();
    if (name != null && bits == 0) {
      table.error(
          "pump",
          "there is no [pumps."
              + name
              + "]; "
              + Text.suggest(name, pumps.stream().map(Pump::name).toList()));
    }
    return bits;
  }
}
