package org.pumpctl.lab.stations;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/**
 * Adds a random choice of the panel's features to a station file, for both campaigns. None of them
 * changes the plant's water but the tank's shape.
 */
public final class PanelFitter {
  /** The wall clock at time zero, which is 20:26:40 in the fitted station's time zone. */
  public static final Instant START = Instant.ofEpochSecond(1_780_000_000);

  private final Station station;
  private final Draws random;
  private final Control control;
  private final boolean emptiesATank;
  private final StationText file;
  private int points;

  private PanelFitter(Configuration bare, Draws random) {
    station = bare.station();
    control = station.control();
    emptiesATank = control.mode() == Control.Mode.PULSE && control.sign() < 0;
    file = new StationText(bare.text());
    this.random = random;
  }

  /** Three seeds in ten get a panel. */
  public static boolean fits(long seed) {
    return Math.floorMod(seed, 10) < 3;
  }

  /** A scheduled profile applies only from {@code fromS} to {@code toS} after {@link #START}. */
  public static Configuration fit(Configuration bare, Draws random, double fromS, double toS) {
    PanelFitter fitter = new PanelFitter(bare, random);
    fitter.file.word("station.timezone", "UTC");
    fitter.file.word("buses.panel.type", "modbus-tcp").word("buses.panel.host", "panel.invalid");
    fitter.contacts();
    fitter.signals();
    fitter.duty();
    fitter.profiles(fromS, toS);
    fitter.tank();
    fitter.well();
    return fitter.file.read();
  }

  private String value(double si) {
    Dimension kind = control.sensor().measure().dimension();
    return kind.usual().exact(si);
  }

  private StationText wire(String table, String kind) {
    return file.word(table + ".bus", "panel")
        .put(table + ".unit", "1")
        .put(table + "." + kind, "" + points++);
  }

  private String contact(String name) {
    file.word("sensors." + name + ".measures", "switch");
    wire("sensors." + name + ".input", "discrete_input");
    return name;
  }

  private void perhaps(double probability, String key, String name) {
    if (random.chance(probability)) {
      contact(name);
      file.word(key, name);
    }
  }

  private void contacts() {
    perhaps(0.5, "control.enable_switch", "enable");
    perhaps(0.6, "protection.power_switch", "mains");
    for (Pump pump : station.pumps()) {
      for (String job : List.of("auto", "thermal", "leak")) {
        perhaps(0.5, "pumps." + pump.name() + "." + job + "_switch", pump.name() + "_" + job);
      }
    }
  }

  private void signals() {
    for (String button : List.of("silence", "test", "reset")) {
      perhaps(0.7, "panel." + button + "_switch", button);
    }
    for (String shows : List.of("alarm", "horn", "healthy", "running")) {
      file.word("outputs." + shows + ".shows", shows);
      wire("outputs." + shows + ".relay", "coil");
    }
    if (random.chance(0.5)) {
      file.word("sensors.room.measures", "temperature");
      wire("sensors.room.input", "input_register").word("sensors.room.input.scale", "0.1 C");
      file.word("alarms.heat.sensor", "room")
          .word("alarms.heat.above", "45 C")
          .word("alarms.heat.delay", "5 s")
          .word("alarms.heat.severity", random.chance(0.5) ? "warning" : "critical");
    }
  }

  private void duty() {
    int pumps = station.pumps().size();
    if (pumps < 2 || station.pipework().series()) {
      return;
    }
    if (random.chance(0.25)) {
      file.put("control.max_running", "" + (pumps - 1));
    } else if (random.chance(0.3)) {
      file.put("pumps." + station.pumps().get(random.whole(0, pumps)).name() + ".standby", "true");
    }
    if (random.chance(0.5)) {
      file.word("control.stop_gap", random.whole(1, 6) + " s");
    }
    if (emptiesATank && control.band() != null && random.chance(0.5)) {
      file.put(
          "control.lag_starts",
          "[\"" + value(control.band().start() + random.uniform(0.1, 0.2) * width()) + "\"]");
    } else if (emptiesATank && control.switches() != null && random.chance(0.7)) {
      file.word(
          "sensors." + contact("lag") + ".trips_at",
          Dimension.LENGTH.usual().exact(control.switches().start().contact().tripsAt() + 0.06));
      file.put("control.lag_switches", "[\"lag\"]");
    }
  }

  private double width() {
    return Math.abs(control.band().stop() - control.band().start());
  }

  /** Thresholds move only into the station's own band, so that they suit its limits. */
  private void profiles(double fromS, double toS) {
    if (random.chance(0.4)) {
      file.word("profiles.quiet.switch", contact("quiet")).put("profiles.quiet.pause", "true");
    }
    if (random.chance(0.4) && !station.pipework().series()) {
      file.word("profiles.generator.switch", contact("generator"))
          .put("profiles.generator.max_running", "1");
    }
    if (control.band() != null && random.chance(0.6)) {
      file.word("profiles.zone.switch", contact("zone"));
      thresholds("profiles.zone");
    }
    if (random.chance(0.6)) {
      double beginsS = random.uniform(fromS, toS - 1200);
      file.word("profiles.timed.from", clock(beginsS))
          .word("profiles.timed.to", clock(Math.min(toS, beginsS + random.uniform(600, 7200))));
      if (control.band() == null
          || (station.storage() instanceof Accumulator.Tank && random.chance(0.6))) {
        file.put("profiles.timed.pause", "true");
      } else {
        thresholds("profiles.timed");
      }
    }
  }

  private void thresholds(String table) {
    Control.Band band = control.band();
    if (control.mode() == Control.Mode.SPEED) {
      file.word(table + ".stop", value(band.stop()))
          .word(
              table + ".setpoint",
              value(
                  control.setpoint()
                      + random.uniform(0.2, 0.6) * (band.stop() - control.setpoint())));
    } else {
      file.word(
          table + ".start",
          value(band.start() + random.uniform(0.05, 0.15) * (band.stop() - band.start())));
    }
  }

  private static String clock(double afterS) {
    return Tariff.format((START.getEpochSecond() + afterS) % 86_400);
  }

  private void tank() {
    if (!(station.storage() instanceof Accumulator.Tank tank)
        || Double.isInfinite(tank.heightM())) {
      return;
    }
    double heightM = tank.heightM();
    if (random.chance(0.25)) {
      file.put("storage.area", null)
          .word("storage.shape", "lying-cylinder")
          .word("storage.diameter", Text.number(1.1 * heightM, 3) + " m")
          .word("storage.length", Text.number(tank.areaM2() / heightM, 3) + " m");
    } else if (random.chance(0.3)) {
      file.put("storage.area", null)
          .put("storage.diameter", null)
          .put(
              "storage.volumes",
              Stream.of(0.0, 0.25, 0.5, 1.0)
                  .map(
                      share ->
                          "[\""
                              + Text.number(share * heightM, 4)
                              + " m\", \""
                              + Text.number(tank.volumeM3(heightM) * share * (0.7 + 0.6 * share), 5)
                              + " m3\"]")
                  .collect(Collectors.joining(", ", "[", "]")));
    }
    if (!emptiesATank) {
      return;
    }
    if (control.measures(Measure.LEVEL) && control.band() != null && random.chance(0.5)) {
      file.word(
          "protection.overflow_level", value(Math.min(heightM, control.sensor().high()) - 0.01));
      file.word("control.start_spread", value(random.uniform(0.05, 0.2) * width()));
    } else {
      perhaps(0.5, "protection.overflow_switch", "weir");
    }
    if ((control.band() != null || control.switches().stop() != null) && random.chance(0.5)) {
      file.word("control.max_standing", random.whole(30, 120) + " min");
    }
    if (random.chance(0.5)) {
      file.word("control.pump_down.every", random.whole(1, 4) + " h")
          .word("control.pump_down.run_on", random.whole(2, 20) + " s");
    }
  }

  /**
   * A source with a sensor is given a level to recover to, and a lone pump in a well becomes a
   * submersible on a drive.
   */
  private void well() {
    SensorSpec suction = station.pipework().suctionSensor();
    if (suction == null || Double.isInfinite(station.limits().minSuction()) || random.chance(0.3)) {
      return;
    }
    file.word(
        "protection.resume_suction",
        suction
            .unit()
            .exact(
                station.limits().minSuction() * (suction.measure() == Measure.LEVEL ? 2.5 : 1.4)));
    Pump pump = station.pumps().get(0);
    if (suction.measure() == Measure.LEVEL && station.pumps().size() == 1 && !pump.hasDrive()) {
      String table = "pumps." + pump.name();
      file.put(table + ".relay", null).word(table + ".motor", "submersible");
      file.word(table + ".drive.profile", "delta-ms300")
          .word(table + ".drive.bus", "panel")
          .put(table + ".drive.unit", "2");
    }
  }
}
