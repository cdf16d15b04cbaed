package org.pumpctl.model.config.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PanelKeys;
import org.pumpctl.model.key.ProtectionKeys;
import org.pumpctl.model.key.PumpKeys;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.panel.CustomAlarm;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.station.panel.DutyTimes;
import org.pumpctl.model.station.panel.Interlocks;
import org.pumpctl.model.station.panel.Panel;
import org.pumpctl.model.station.panel.PanelButtons;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.station.panel.PanelOutput.Shows;
import org.pumpctl.model.station.panel.SewageRules;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.Value;
import org.pumpctl.model.units.Dimension;
import org.tomlj.TomlArray;

/** Reads [panel], [alarms] and [outputs], and the panel's keys in the other tables. */
public record PanelReader(
    Section root, SensorReader sensors, WiringReader wiring, Control control, List<Pump> pumps) {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int LONGEST_MESSAGE = 200;

  public Panel read() {
    Section buttons = root.table("panel");
    DutyRules duty = duty();
    return new Panel(
        interlocks(),
        new PanelButtons(
            sensors.named(buttons, PanelKeys.SILENCE_SWITCH),
            sensors.named(buttons, PanelKeys.TEST_SWITCH),
            sensors.named(buttons, PanelKeys.RESET_SWITCH)),
        duty,
        times(),
        sewage(),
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

  private Interlocks interlocks() {
    if (!root.has(ProtectionKeys.POWER_SWITCH) && root.has(ProtectionKeys.POWER_DELAY)) {
      root.error(
          ProtectionKeys.POWER_DELAY, "needs power_switch, which shows that the mains is good");
    }
    return new Interlocks(
        sensors.named(root, ControlKeys.ENABLE_SWITCH),
        sensors.named(root, ProtectionKeys.POWER_SWITCH),
        root.get(ProtectionKeys.POWER_DELAY));
  }

  private DutyRules duty() {
    int battery = flagged(PumpKeys.BATTERY);
    return new DutyRules(
        root.has(ControlKeys.MAX_RUNNING) ? root.get(ControlKeys.MAX_RUNNING) : Pump.MAX_COUNT,
        flagged(PumpKeys.STANDBY) | battery,
        battery,
        flagged(PumpKeys.JOCKEY),
        root.get(ControlKeys.STOP_GAP),
        sensors.switches(root, ControlKeys.LAG_SWITCHES),
        measured(ControlKeys.LAG_STARTS)
            .map(kind -> root.value(ControlKeys.LAG_STARTS).quantities(kind))
            .orElse(List.of()),
        root.has(ControlKeys.LAG_DELAY));
  }

  /** A bit for each pump that has a flag set. */
  private int flagged(Key.Flag key) {
    root.table("pump_defaults").get(key);
    return pumps.stream()
        .filter(pump -> root.table("pumps", pump.name()).get(key))
        .mapToInt(Pump::bit)
        .sum();
  }

  private DutyTimes times() {
    Map<Key, Double> times = new HashMap<>();
    ControlKeys.DUTY_TIMES.forEach(key -> times.put(key, root.get(key)));
    return new DutyTimes(Map.copyOf(times));
  }

  /** The kind of a key that is in the controlled sensor's unit, if there is such a sensor. */
  private Optional<Dimension> measured(Key key) {
    if (root.has(key) && !root.has(ControlKeys.SENSOR)) {
      root.error(key, "needs control.sensor; switches alone show no level");
    }
    return Optional.ofNullable(control.sensor()).map(sensor -> sensor.measure().dimension());
  }

  private SewageRules sewage() {
    return new SewageRules(
        measured(ControlKeys.START_SPREAD)
            .map(kind -> root.value(ControlKeys.START_SPREAD).quantity(kind, 0))
            .orElse(0.0),
        root.get(ProtectionKeys.OVERFLOW_LEVEL),
        sensors.named(root, ProtectionKeys.OVERFLOW_SWITCH));
  }

  private @Nullable CustomAlarm alarm(String name, Section table) {
    SensorSpec sensor = sensors.named(table, PanelKeys.SENSOR);
    double delayS = table.get(PanelKeys.DELAY);
    boolean critical = table.get(PanelKeys.SEVERITY);
    String message = table.get(PanelKeys.MESSAGE);
    if (message != null && message.length() > LONGEST_MESSAGE) {
      table.error(PanelKeys.MESSAGE, "must have at most " + LONGEST_MESSAGE + " characters");
    }
    double above = NEVER;
    double below = -NEVER;
    if (sensor == null) {
      table.ignore(PanelKeys.ABOVE, PanelKeys.BELOW);
      return null;
    }
    String usual = sensor.name() + " is active";
    if (sensor.measure() == Measure.SWITCH) {
      table.forbid(
          "has no meaning for a switch, which raises the alarm while it is active; remove it",
          PanelKeys.ABOVE,
          PanelKeys.BELOW);
    } else {
      Dimension kind = sensor.measure().dimension();
      if (!table.has(PanelKeys.BELOW)) {
        table.need(
            PanelKeys.ABOVE, "a limit such as \"60 " + kind.usualUnit() + "\", or give below");
      }
      above = table.value(PanelKeys.ABOVE).quantity(kind, above);
      below = table.value(PanelKeys.BELOW).quantity(kind, below);
      usual =
          sensor.name()
              + " is "
              + (Double.isInfinite(below)
                  ? "above " + sensor.format(above)
                  : Double.isInfinite(above)
                      ? "below " + sensor.format(below)
                      : "outside " + sensor.format(below) + " to " + sensor.format(above));
    }
    String shown = message == null ? usual : Text.printable(message);
    return new CustomAlarm(name, sensor, above, below, delayS, critical, shown);
  }

  private @Nullable PanelOutput output(String name, Section table) {
    boolean listed = table.value(PanelKeys.SHOWS).raw() instanceof TomlArray;
    table.value("relay").need("{ gpio = 22, active = \"high\" }");
    if (!table.has(PanelKeys.OUTPUT_SWITCH)) {
      table.need(
          PanelKeys.SHOWS,
          "\"alarm\", \"horn\", \"healthy\", \"running\" or a list of alarm codes, or give the switch that it follows");
    }
    boolean switched = table.has(PanelKeys.OUTPUT_SWITCH) && !table.has(PanelKeys.SHOWS);
    Shows shows = listed ? Shows.CODES : switched ? Shows.SWITCH : table.get(PanelKeys.SHOWS);
    List<String> codes = listed ? codes(table.value(PanelKeys.SHOWS)) : List.of();
    int shown = shownPumps(table, shows);
    SensorSpec contact = sensors.named(table, PanelKeys.OUTPUT_SWITCH);
    PanelOutput.Timing timing =
        new PanelOutput.Timing(
            table.get(PanelKeys.BEFORE), table.get(PanelKeys.AFTER), table.get(PanelKeys.MAX_ON));
    Section relay = table.table("relay");
    // One whose purpose is mistyped can still be switched off.
    Shows purpose = Objects.requireNonNullElse(shows, Shows.CODES);
    return relay.exists()
        ? new PanelOutput(name, purpose, codes, shown, contact, timing, wiring.relay(relay))
        : null;
  }

  private List<String> codes(Value shows) {
    List<String> codes =
        shows.list(String.class, "alarm codes in brackets, as in [\"high-level\"]");
    List<String> known =
        Stream.concat(AlarmCode.words().stream(), root.table("alarms").names().stream()).toList();
    if (shows.raw() instanceof TomlArray array && array.isEmpty()) {
      shows.error("must name at least one alarm code, as in [\"high-level\"]");
    }
    for (String code : codes) {
      if (!known.contains(code)) {
        shows.error(Text.quote(code) + " is not an alarm code; " + Text.suggest(code, known));
      }
    }
    return codes;
  }

  private int shownPumps(Section table, @Nullable Shows shows) {
    if (shows != null && shows != Shows.RUNNING) {
      table.forbid("needs shows = \"running\"", PanelKeys.PUMP, PanelKeys.BEFORE, PanelKeys.AFTER);
      return 0;
    }
    String name = table.get(PanelKeys.PUMP);
    int bits =
        pumps.stream()
            .filter(pump -> name == null || pump.name().equals(name))
            .mapToInt(Pump::bit)
            .sum();
    if (name != null && bits == 0) {
      table.error(
          PanelKeys.PUMP,
          "there is no [pumps.%s]; %s"
              .formatted(name, Text.suggest(name, pumps.stream().map(Pump::name).toList())));
    }
    return bits;
  }
}
