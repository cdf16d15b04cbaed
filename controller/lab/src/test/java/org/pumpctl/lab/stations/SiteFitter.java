package org.pumpctl.lab.stations;

import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;

/**
 * Adds a random choice of a site's parts to a station that has a panel: valves, dosing, a heater, a
 * slow level, more pumps and timed duties.
 */
public final class SiteFitter {
  private final Station station;
  private final Control control;
  private final Circuit circuit;
  private final Draws random;
  private final StationText file;
  private int points = 100;

  private SiteFitter(Configuration panelled, Draws random) {
    station = panelled.station();
    control = station.control();
    circuit = new Circuit(station);
    file = new StationText(panelled.text());
    this.random = random;
  }

  /** Two of the three seeds in ten that have a panel. */
  public static boolean fits(long seed) {
    return Math.floorMod(seed, 10) < 2;
  }

  /** Now and then, a wet well on drives takes the place of the station that was drawn. */
  public static Configuration base(Configuration drawn, Draws random) {
    return random.chance(0.2) ? StationText.example("sewage-drives").read() : drawn;
  }

  public static Configuration fit(Configuration panelled, Draws random) {
    SiteFitter fitter = new SiteFitter(panelled, random);
    fitter.outputs();
    fitter.level();
    if (!fitter.station.pipework().series()) {
      fitter.pumps();
    }
    fitter.duties();
    return fitter.file.read();
  }

  private void wire(String table, String kind) {
    file.word(table + ".bus", "panel")
        .put(table + ".unit", "1")
        .put(table + "." + kind, "" + points++);
  }

  private String contact(String name) {
    file.word("sensors." + name + ".measures", "switch");
    wire("sensors." + name + ".input", "discrete_input");
    return name;
  }

  private void derived(String name, String source, String on, String off) {
    file.word("sensors." + name + ".measures", "switch")
        .word("sensors." + name + ".input.sensor", source)
        .word("sensors." + name + ".input.on", on)
        .word("sensors." + name + ".input.off", off);
  }

  private StationText output(String name) {
    file.word("outputs." + name + ".shows", "running");
    wire("outputs." + name + ".relay", "coil");
    return file;
  }

  private void outputs() {
    SensorSpec meter =
        station.pipework().meterAtConsumers() ? null : station.pipework().flowSensor();
    if (meter != null && random.coin()) {
      double unitM3h = 3600 * circuit.unitFlowM3s();
      derived(
          "flowing",
          meter.name(),
          Text.number(0.2 * unitM3h, 3) + " m3/h",
          Text.number(0.1 * unitM3h, 3) + " m3/h");
    } else {
      contact("flowing");
    }
    output("dosing").word("outputs.dosing.switch", "flowing");
    if (random.chance(0.6)) {
      // Taps on a vessel cannot wait for a slow valve.
      output("valve")
          .quantity("outputs.valve.before", circuit.isPressurised() ? 1 : random.whole(2, 20), "s")
          .quantity("outputs.valve.after", random.whole(0, 30), "s");
    }
    if (random.chance(0.6)) {
      file.word("sensors.air.measures", "temperature");
      wire("sensors.air.input", "input_register");
      file.word("sensors.air.input.scale", "0.1 C");
      derived("frost", "air", "3 C", "6 C");
      file.word("outputs.heater.switch", "frost").word("outputs.heater.max_on", "16 h");
      wire("outputs.heater.relay", "coil");
    }
  }

  /** The time in which all pumps cross the band. */
  private double crossingS() {
    return circuit.bandM3() / circuit.capacityM3s();
  }

  /** The level comes by MQTT, at least ten times in a crossing of the band. */
  private void level() {
    if (control.measures(Measure.LEVEL)
        && crossingS() > 100
        && control.backup() == null
        && random.chance(0.7)) {
      String table = "sensors." + control.sensor().name();
      double apartS = Math.min(300, crossingS() / 10);
      file.word("mqtt.url", "tcp://broker.invalid")
          .put(table + ".signal", null)
          .put(
              table + ".input",
              "{ topic = \"tank\", scale = \"1 m\", max_age = \""
                  + Math.round(3 * apartS)
                  + " s\" }");
    }
  }

  private void pumps() {
    if (control.sign() > 0
        && !circuit.isPressurised()
        && station.pumps().size() > 1
        && random.chance(0.6)) {
      station
          .pumps()
          .forEach(
              pump ->
                  file.word(
                      "pumps." + pump.name() + ".dry_run_switch", contact(pump.name() + "_dry")));
    }
    double unitM3h = 3600 * circuit.unitFlowM3s();
    double liftM = circuit.liftM(circuit.nominalHeadM(), circuit.usualSuctionM());
    if (circuit.isPressurised() && random.chance(0.7)) {
      extraPump("jockey", random.uniform(0.1, 0.25) * unitM3h, 1.2 * liftM);
    } else if (control.sign() < 0 && control.mode() == Control.Mode.PULSE && random.chance(0.5)) {
      extraPump("battery", 0.7 * unitM3h, liftM);
    }
  }

  private void extraPump(String role, double flowM3h, double headM) {
    String table = "pumps." + role;
    file.put(table + "." + role, "true")
        .quantity(table + ".rated_flow", flowM3h, "m3/h")
        .quantity(table + ".rated_head", headM, "m")
        .quantity(table + ".rated_power", flowM3h * headM / 200, "kW")
        .put(table + ".max_starts_per_hour", "60");
    wire(table + ".relay", "coil");
  }

  private void duties() {
    boolean tank = !circuit.isPressurised() && control.band() != null;
    if (tank && station.pumps().get(0).hasDrive() && random.coin()) {
      file.quantity("control.flush", random.whole(5, 40), "s");
    }
    // One pump that rests for a fifth of the time still meets the day's demand.
    if (tank
        && control.sign() < 0
        && station.panel().duty().mostAtOnce(station.pumps()) == 1
        && random.chance(0.7)) {
      double restS = Math.max(120, 0.2 * crossingS());
      file.quantity("control.dose.run", Math.rint(4 * restS), "s")
          .quantity("control.dose.every", Math.rint(5 * restS), "s");
    }
  }
}
