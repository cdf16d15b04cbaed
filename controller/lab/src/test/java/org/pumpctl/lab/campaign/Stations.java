package org.pumpctl.lab.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.pumpctl.lab.Examples;

/** Draws a station: one of the examples, with its sizes, limits, sensors and responses varied. */
final class Stations {
  private static final List<String> CURVES =
      List.of("3k-6a", "wilo-veroline-50-150", "wilo-veroline-80-115");

  private final SplittableRandom random;
  private final List<String> edits = new ArrayList<>();
  private int pin = 18;

  private Stations(SplittableRandom random) {
    this.random = random;
  }

  static Path draw(SplittableRandom random) {
    Stations stations = new Stations(random);
    String name =
        switch (random.nextInt(8)) {
          case 0 -> stations.well();
          case 1, 2 -> stations.sump();
          case 3 -> stations.tower();
          case 4 -> stations.waterworks();
          case 5 -> stations.highlift();
          default -> stations.booster();
        };
    stations.edit(
        "[protection]",
        "[protection]\non_sensor_fault = \""
            + stations.pick("stop", "stop", "timed", "fixed-speed")
            + "\"\nexercise_after = \""
            + stations.pick("2 h", "7 d")
            + "\"");
    return Examples.file(name, stations.edits.toArray(String[]::new));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void edit(String from, String to) {
    edits.addAll(List.of(from, to));
  }

  private String contact(String name) {
    return "[sensors." + name + "]\nmeasures = \"switch\"\ninput = { gpio = " + pin++ + " }\n";
  }

  private void perhapsWatchRelays(String... pumps) {
    if (random.nextBoolean()) {
      for (String pump : pumps) {
        edit(
            "[pumps." + pump + "]",
            contact(pump + "_run")
                + contact(pump + "_trip")
                + "[pumps."
                + pump
                + "]\nrun_switch = \""
                + pump
                + "_run\"\noverload_switch = \""
                + pump
                + "_trip\"");
      }
    }
  }

  private void perhapsBackUp(String measure, String range) {
    if (random.nextInt(4) == 0) {
      edit(
          "[control]",
          "[devices.second]\ntype = \"mcp3008\"\n[sensors.spare]\nmeasures = \""
              + measure
              + "\"\nsignal = \"4-20 mA\"\nrange = "
              + range
              + "\ninput = { device = \"second\", channel = 0, shunt = \"120 ohm\" }\n[control]\nbackup_sensor = \"spare\"");
    }
  }

  private void perhapsMeter() {
    if (random.nextInt(4) == 0) {
      edit(
          "[storage]",
          "[sensors.meter]\nmeasures = \"flow\"\ninput = { gpio = 4, per_pulse = \"1 l\" }\n[storage]");
    }
  }

  private String well() {
    edit("20 m2", random.nextInt(1, 12) + " m2");
    edit("\"1 s\"", pick("\"1 s\"", "\"2 s\"", "\"5 s\""));
    edit(
        "hour = 6",
        "hour = "
            + random.nextInt(4, 12)
            + (random.nextInt(4) == 0 ? "\nmax_starts_per_day = 100" : ""));
    perhapsWatchRelays("p1");
    perhapsBackUp("level", "[\"0 m\", \"8 m\"]");
    perhapsMeter();
    return "well";
  }

  private String sump() {
    if (random.nextInt(3) == 0) {
      edits.addAll(Examples.FLOATS);
      edit("mode = \"pulse\"", "mode = \"pulse\"\ndirection = \"empty\"");
    } else {
      perhapsBackUp("level", "[\"0 m\", \"4 m\"]");
    }
    edit("3 m2", random.nextInt(2, 12) + " m2");
    edit("500 ms", pick("500 ms", "1 s", "2 s"));
    edit("hour = 10", "hour = " + random.nextInt(8, 30));
    if (random.nextInt(4) == 0) {
      edit("[pumps.p1]", "[pumps.p1]\nunloader = { gpio = 12, active = \"high\" }");
    }
    perhapsWatchRelays("p1", "p2");
    perhapsMeter();
    return "sump";
  }

  private String tower() {
    edit("\"pulse\"", random.nextInt(3) > 0 ? "\"pulse\"" : "\"speed\"\nsetpoint = \"2.5 m\"");
    edit("50 m2", random.nextInt(4, 40) + " m2");
    edit("\"1 s\"", pick("\"1 s\"", "\"2 s\"", "\"10 s\""));
    perhapsBackUp("level", "[\"0 m\", \"5 m\"]");
    perhapsMeter();
    return "tower";
  }

  private String waterworks() {
    edit("500 ms", pick("1 s", "2 s"));
    return "waterworks";
  }

  private void perhapsSkipSpeeds() {
    if (random.nextInt(4) == 0) {
      int from = random.nextInt(55, 90);
      edit("min_speed", "skip_bands = [\"" + from + " % to " + (from + 4) + " %\"]\nmin_speed");
    }
  }

  private String highlift() {
    if (random.nextBoolean()) {
      edits.addAll(Examples.SMOOTH_CHAIN);
    }
    edit("2000 l", random.nextInt(2000, 8000) + " l");
    edit("100 ms", pick("200 ms", "500 ms", "1 s"));
    perhapsSkipSpeeds();
    perhapsMeter();
    return "highlift";
  }

  private String booster() {
    perhapsSkipSpeeds();
    edit("wilo-veroline-50-150", pick(CURVES.toArray(String[]::new)));
    edit("750 l", random.nextInt(750, 6000) + " l");
    edit("100 ms", pick("200 ms", "500 ms", "500 ms", "1 s"));
    edit("hour = 30", "hour = " + random.nextInt(10, 60));
    if (random.nextInt(3) == 0) {
      edit(Examples.DRIVE_3, "relay = { gpio = 17, active = \"low\" }");
      perhapsWatchRelays("p3");
    }
    if (random.nextInt(4) == 0) {
      edit("max_pressure", "on_pipe_burst = \"stop\"\nmax_pressure");
    }
    perhapsBackUp("pressure", "[\"0 bar\", \"10 bar\"]");
    perhapsMeter();
    return "booster";
  }
}
