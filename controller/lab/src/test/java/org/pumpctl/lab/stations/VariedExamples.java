package org.pumpctl.lab.stations;

import java.util.List;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.Configuration;

/** Draws one of the example stations, with its sizes, limits, sensors and responses varied. */
public final class VariedExamples {
  private static final String LIMIT = "pump_defaults.max_starts_per_hour";

  private final Draws random;
  private StationText file;
  private int pin = 18;

  private VariedExamples(Draws random) {
    this.random = random;
  }

  /** One that is fit for its job, and so raises no alarm until something goes wrong. */
  public static Configuration sound(Draws random) {
    VariedExamples drawn = new VariedExamples(random);
    switch (random.whole(0, 8)) {
      case 0 -> drawn.well();
      case 1, 2 -> drawn.sump();
      case 3 -> drawn.tower();
      case 4 -> drawn.waterworks();
      case 5 -> drawn.highlift();
      default -> drawn.booster();
    }
    return drawn
        .file
        .word("protection.on_sensor_fault", random.oneOf("stop", "stop", "timed", "fixed-speed"))
        .word("protection.exercise_after", random.oneOf("2 h", "7 d"))
        .read();
  }

  /** One whose storage, pumps and limits need not suit each other at all. */
  public static Configuration extreme(Draws random) {
    VariedExamples drawn = new VariedExamples(random);
    if (random.coin()) {
      drawn.extremeBooster();
    } else {
      drawn.extremeTower();
    }
    return drawn.file.read();
  }

  private void size(String key, int from, int to, String unit) {
    file.quantity(key, random.whole(from, to), unit);
  }

  private void count(String key, int from, int to) {
    file.put(key, "" + random.whole(from, to));
  }

  private void scan(String... choices) {
    file.word("station.scan", random.oneOf(choices));
  }

  private void curve(String table, String name) {
    file.word(table + ".curve", Examples.data("curves/" + name + ".csv").toString());
  }

  private void relay(String pump, int gpio) {
    file.put("pumps." + pump + ".drive", null)
        .put("pumps." + pump + ".relay", "{ gpio = " + gpio + ", active = \"low\" }");
  }

  private void holdALevel() {
    file.word("control.mode", "speed").word("control.setpoint", "2.5 m");
  }

  private void perhapsWatchRelays(String... pumps) {
    if (random.coin()) {
      for (String pump : pumps) {
        file.contact("pumps." + pump + ".run_switch", pump + "_run", pin++)
            .contact("pumps." + pump + ".overload_switch", pump + "_trip", pin++);
      }
    }
  }

  private void perhapsBackUp(int top, String unit) {
    if (random.oneIn(4)) {
      file.word("devices.second.type", "mcp3008")
          .open("sensors.spare", "control")
          .transmitter("spare", top, unit, "second", 0)
          .word("control.backup_sensor", "spare");
    }
  }

  private void perhapsMeter() {
    if (random.oneIn(4)) {
      file.open("sensors.meter", "storage")
          .word("sensors.meter.measures", "flow")
          .put("sensors.meter.input", "{ gpio = 4, per_pulse = \"1 l\" }");
    }
  }

  private void perhapsSkipSpeeds() {
    if (random.oneIn(4)) {
      int from = random.whole(55, 90);
      file.put("pump_defaults.skip_bands", "[\"" + from + " % to " + (from + 4) + " %\"]");
    }
  }

  private void well() {
    file = StationText.example("well");
    size("storage.area", 1, 12, "m2");
    scan("1 s", "2 s", "5 s");
    count("pumps.p1.max_starts_per_hour", 4, 12);
    if (random.oneIn(4)) {
      file.put("pumps.p1.max_starts_per_day", "100");
    }
    perhapsWatchRelays("p1");
    perhapsBackUp(8, "m");
    perhapsMeter();
  }

  private void sump() {
    if (random.oneIn(3)) {
      file =
          StationText.example("sump", Examples.edits(Examples.FLOATS))
              .word("control.direction", "empty");
    } else {
      file = StationText.example("sump");
      perhapsBackUp(4, "m");
    }
    size("storage.area", 2, 12, "m2");
    scan("500 ms", "1 s", "2 s");
    count(LIMIT, 8, 30);
    if (random.oneIn(4)) {
      file.put("pumps.p1.unloader", "{ gpio = 12, active = \"high\" }");
    }
    perhapsWatchRelays("p1", "p2");
    perhapsMeter();
  }

  private void tower() {
    file = StationText.example("tower");
    if (random.oneIn(3)) {
      holdALevel();
    }
    size("storage.area", 4, 40, "m2");
    scan("1 s", "2 s", "10 s");
    perhapsBackUp(5, "m");
    perhapsMeter();
  }

  private void waterworks() {
    file = StationText.example("waterworks");
    scan("1 s", "2 s");
  }

  private void highlift() {
    file =
        StationText.example(
            "highlift", Examples.edits(random.coin() ? Examples.SMOOTH_CHAIN : List.of()));
    size("storage.volume", 2000, 8000, "l");
    scan("200 ms", "500 ms", "1 s");
    perhapsSkipSpeeds();
    perhapsMeter();
  }

  private void booster() {
    file = StationText.example("booster");
    perhapsSkipSpeeds();
    curve("pump_defaults", random.oneOf("3k-6a", "wilo-veroline-50-150", "wilo-veroline-80-115"));
    size("storage.volume", 750, 6000, "l");
    scan("200 ms", "500 ms", "500 ms", "1 s");
    count(LIMIT, 10, 60);
    if (random.oneIn(3)) {
      relay("p3", 17);
      perhapsWatchRelays("p3");
    }
    if (random.oneIn(4)) {
      file.word("protection.on_pipe_burst", "stop");
    }
    perhapsBackUp(10, "bar");
    perhapsMeter();
  }

  private void extremeTower() {
    file = StationText.example("tower");
    if (!random.coin()) {
      file.word("control.start", "3.7 m").word("control.stop", "1.5 m");
    }
    if (!random.coin()) {
      holdALevel();
    }
    file.quantity("storage.area", random.whole(1, 20) / 10.0, "m2");
    size("station.scan", 1, 11, "s");
    count(LIMIT, 1, 20);
  }

  private void extremeBooster() {
    file = StationText.example("booster");
    int pumps = random.coin() ? random.whole(3, 6) : 16;
    for (int i = 3; i <= pumps; i++) {
      String table = "pumps.p" + i;
      if (random.coin()) {
        file.put(
            table + ".drive", Examples.DRIVE_3.replace("drive = ", "").replace("= 3", "= " + i));
      } else {
        relay("p" + i, i + 5);
      }
      if (random.oneIn(4)) {
        curve(table, "wilo-veroline-80-115");
      }
      if (random.oneIn(4)) {
        count(table + ".max_starts_per_day", 1, 9);
      }
    }
    if (random.coin()) {
      file.word("control.mode", "pulse").put("control.setpoint", null);
    }
    curve(
        "pump_defaults",
        random.oneOf(
            "3k-6a", "wilo-stratos-80-1-12", "wilo-veroline-50-150", "wilo-veroline-80-115"));
    size("storage.volume", 50, 8000, "l");
    file.quantity("station.scan", random.whole(2, 20) * 50, "ms");
    size("pump_defaults.ramp", 1, 20, "s");
    count(LIMIT, 1, 60);
    size("pump_defaults.min_run", 0, 90, "s");
    size("pump_defaults.min_rest", 0, 90, "s");
  }
}
