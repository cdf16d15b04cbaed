package org.pumpctl.cli.commissioning.draft;

import java.util.List;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.toml.TomlText;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** Writes a commented station file from the answers. */
final class StationDraft {
  /** A storage that a pump crosses faster than this is scanned more often. */
  private static final double QUICK_S = 10;

  private final Answers answers;
  private final Duty duty;
  private final boolean pressure;
  private final boolean empties;
  private final boolean floats;
  private final String sensor;
  private final TomlWriter out = new TomlWriter();

  StationDraft(Answers answers) {
    this.answers = answers;
    duty = new Duty(answers);
    pressure = answers.is("job", "pressure");
    empties = answers.is("job", "empty");
    floats = answers.is("sensor", "floats");
    sensor = pressure ? "discharge" : "level";
  }

  String text() {
    out.line("# \"pumpctl keys\" explains every key, and \"pumpctl check\" checks this file.");
    out.key("format", 1, "");
    out.table("station");
    out.key("id", answers.get("name"), "");
    out.key("kind", answers.kind() == null ? "" : answers.get("kind"), "");
    out.key("scan", !answers.has("setpoint") && duty.crossingS() < QUICK_S ? "200 ms" : "", "");
    control();
    site();
    protection();
    out.table("mqtt");
    out.key("url", answers.get("broker"), "");
    new PumpTables(answers, duty, out).write();
    if (hasHighFloat() && answers.has("relay-active") && answers.pumps() < Pins.MOST_PUMPS) {
      out.table("outputs.beacon");
      out.key("shows", "alarm", "for a light or a buzzer");
      out.literal("relay", Pins.relay(answers.pumps(), answers.get("relay-active")), "");
    }
    if (answers.is("sensor", "network")) {
      remoteLevel();
    } else if (!floats) {
      transmitter();
    }
    switches();
    return out.toString();
  }

  private boolean hasLag() {
    return empties && answers.kind() != null && answers.pumps() > 1;
  }

  private String lagLevel() {
    return answers.like("start", (answers.si("start") + answers.si("alarm")) / 2);
  }

  /** In a pit it backs up a transmitter too. */
  private boolean hasHighFloat() {
    return floats || (empties && answers.kind() != null);
  }

  private void control() {
    boolean speed = answers.has("setpoint");
    out.table("control");
    out.key(
        "mode",
        speed ? "speed" : "pulse",
        speed ? "the VFDs hold the setpoint" : "a pump runs from start to stop");
    if (floats) {
      out.key("direction", answers.get("job"), "");
      out.key("start_switch", "start_float", "");
      out.key("stop_switch", "stop_float", "");
      out.key("lag_switches", hasLag() ? List.of("lag_float") : "", "the second pump joins");
    } else {
      out.key("sensor", sensor, "");
      out.key("setpoint", answers.get("setpoint"), "");
      out.key("start", answers.get("start"), speed ? "it wakes here" : pressure ? "cut-in" : "");
      out.key(
          "stop",
          answers.get("stop"),
          speed ? "with little demand it sleeps here" : pressure ? "cut-out" : "");
      out.key("lag_starts", hasLag() ? List.of(lagLevel()) : "", "the second pump joins");
    }
    if (answers.kind() == InstallationKind.LIFT_STATION) {
      out.key("max_standing", "2 h", "then it is pumped down, so that it does not turn septic");
    }
  }

  private void site() {
    out.table("system");
    out.key(
        "suction_pressure",
        pressure && answers.has("inlet") && answers.si("inlet") == 0
            ? answers.like("start", 0)
            : answers.get("inlet"),
        "the usual pressure at the inlet");
    if (duty.knowsLift()) {
      Unit unit =
          duty.staticM() == 0
              ? Dimension.LENGTH.unit(answers.either("m", "ft"))
              : answers.unitOf(answers.si("depth") > 0 ? "depth" : "lift");
      out.key(
          "static_head",
          unit.exact(duty.staticM()),
          empties ? "from the floor up to the outfall" : "from the source's water up to the tank");
      if (!Double.isNaN(duty.designHeadM())) {
        out.key("design_flow", answers.get("flow"), "assumed: the pump runs at its rated point");
        out.key("design_head", unit.format(duty.designHeadM()), "");
      }
    }
    out.table("storage");
    out.key("type", pressure ? "vessel" : "tank", pressure ? "a pressure tank" : "");
    out.key("volume", answers.get("volume"), "");
    out.key("precharge", answers.get("precharge"), "keep it a little under start");
    out.key("diameter", answers.get("diameter"), "");
    out.key("area", answers.get("area"), "");
    out.key("height", answers.get("height"), "");
  }

  private void protection() {
    out.table("protection");
    if (!floats) {
      out.key(
          pressure ? "max_pressure" : "high_level",
          answers.has("alarm") ? answers.get("alarm") : upperLimit(),
          empties ? "above it, every pump runs" : "above it, every pump stops");
    }
    out.key("high_level_switch", hasHighFloat() ? "high_float" : "", "");
    if (answers.is("sensor", "network") && !hasHighFloat()) {
      out.key(
          "on_sensor_fault",
          "timed",
          "with the link lost, it repeats its last cycle, so that the water stays on");
    }
    out.key("on_start_limit", "run", "past its start limit a needed pump runs, with a warning");
    if (answers.is("dry-switch", "yes")) {
      out.key("dry_run_switch", "source_dry", "");
    } else if (!empties) {
      out.line("# A probe or a float in the source guards against running dry:");
      out.line("# see \"pumpctl keys dry_run\".");
    }
  }

  /** Above the band, and short of what the sensor and the tank can take; empty with no room. */
  private String upperLimit() {
    double top = Math.max(answers.si("start"), answers.si("stop"));
    double most = Math.min(answers.si("range"), pressure ? 1.7 * top : answers.si("height"));
    String limit = answers.unitOf("stop").format((top + most) / 2);
    return Answers.value(limit) > top ? limit : "";
  }

  private void remoteLevel() {
    out.table("sensors." + sensor);
    out.key("measures", "level", "");
    out.literal(
        "input",
        answers.has("level-station")
            ? "{ station = "
                + TomlText.literal(answers.get("level-station"))
                + ", sensor = \"level\" }"
            : "{ topic = " + TomlText.literal(answers.get("level-topic")) + ", scale = \"1 m\" }",
        "");
  }

  private void transmitter() {
    out.table("sensors." + sensor);
    out.key("measures", pressure ? "pressure" : "level", "");
    out.key("signal", "4-20 mA", "");
    out.key(
        "range", List.of(answers.like("range", 0), answers.get("range")), "at 4 mA and at 20 mA");
    out.literal("input", "{ device = \"adc\", channel = 0, shunt = \"120 ohm\" }", "");
    out.table("devices.adc");
    out.key("type", "ads1115", "on I2C bus 1, with its ADDR pin to ground");
  }

  /** Each is wired so that a cut wire stops a pump, and never starts one. */
  private void switches() {
    String rising = "closes as the water rises";
    String falling = "opens as the water rises";
    if (floats) {
      String way = empties ? rising : falling;
      contact("stop_float", answers.get("stop"), Pins.contact(Pins.STOP_FLOAT, false), way);
      contact("start_float", answers.get("start"), Pins.contact(Pins.START_FLOAT, true), way);
      if (hasLag()) {
        contact("lag_float", lagLevel(), Pins.contact(Pins.LAG_FLOAT, true), way);
      }
    }
    if (hasHighFloat()) {
      contact(
          "high_float",
          answers.get("alarm"),
          Pins.contact(Pins.HIGH_FLOAT, empties),
          empties ? rising : falling);
    }
    if (answers.is("dry-switch", "yes")) {
      contact(
          "source_dry", "", Pins.contact(Pins.DRY_SWITCH, false), "opens when the supply is dry");
    }
  }

  private void contact(String name, String level, String input, String way) {
    out.table("sensors." + name);
    out.key("measures", "switch", way);
    out.key("trips_at", level, "above the floor");
    out.literal("input", input, "");
  }
}
