package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.*;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.hal.Clock;
import org.pumpctl.lab.Examples;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;
import org.pumpctl.sim.plant.SharedTanks;

/**
 * The village's two stations as two real controllers, with a real broker between them that is
 * stopped for a time. Their water is the simulator's, in real time: its sensors are files, and its
 * pumps follow a Modbus module. See scripts/village-live.
 */
public final class VillageLive implements AutoCloseable {
  private static final double DEMAND_M3S = 12 / 3600.0;

  private final Path folder = Examples.folder();
  private final Mosquitto broker = new Mosquitto();
  private final Peer module = new Peer(Peer.Transport.TCP, folder, "1=io", "2=io");
  private final List<Station> stations;
  private final List<Plant> plants = new ArrayList<>();
  private final Consumer<String> log;
  private final String[] quick;
  private double originS = Double.NaN;
  private double highestM;
  private double lowestBar = Double.POSITIVE_INFINITY;

  /** With {@code hurried}, the tank is small and the times are short. */
  VillageLive(boolean hurried, Consumer<String> log) {
    this.log = log;
    String area = hurried ? "1 m2" : "12 m2";
    quick =
        hurried
            ? new String[] {
              "40 m2",
              area,
              "sensor = \"tank\" }",
              "sensor = \"tank\", max_age = \"8 s\" }",
              "[protection]",
              "[protection]\nsensor_fault_delay = \"2 s\""
            }
            : new String[] {"40 m2", area};
    stations =
        List.of(
            Examples.station("village-wells", "40 m2", area), Examples.station("village-booster"));
    SharedTanks tanks = new SharedTanks(stations);
    for (Station station : stations) {
      plants.add(
          new Plant(
              station, Conditions.USUAL, tanks.demandM3s(station).orElse(timeS -> DEMAND_M3S)));
      tanks.connect(station, plants.get(plants.size() - 1));
    }
  }

  /**
   * The example, with each local sensor on a file and each relay and speed signal on the module.
   */
  private Path wired(int index, String... edits) {
    Station station = stations.get(index);
    String text =
        Examples.text(station.id(), edits)
            .replace("tcp://localhost:1883\"", broker.url() + "\"\ninterval = \"1 s\"")
            .replaceAll("\\[buses.rs485]\n.*\n.*\n|\\[devices.adc]\n.*\n|signal = .*\n", "");
    for (SensorSpec sensor : station.sensors()) {
      String scale =
          sensor.measure() == Measure.SWITCH
              ? ""
              : ", scale = \"1 " + sensor.measure().dimension().usualUnit() + '"';
      text =
          sensor.networked()
              ? text
              : text.replaceFirst(
                  "(?s)(\\[sensors." + sensor.name() + "].*?)input = [^\n]*",
                  "$1input = { file = \"" + file(station, sensor) + '"' + scale + " }");
    }
    String unit = "bus = \"io\", unit = " + (index + 1);
    for (Pump pump : station.pumps()) {
      String coil = "{ " + unit + ", coil = " + pump.index() + " }";
      text =
          text.replaceFirst(
              "(?s)(\\[pumps." + pump.name() + "].*?)(relay|drive) = [^\n]*",
              pump.hasDrive()
                  ? "$1drive = { run = "
                      + coil
                      + ", speed = { "
                      + unit
                      + ", holding_register = "
                      + pump.index()
                      + ", signal = \"0-10 V\", scale = \"1 mV\" } }"
                  : "$1relay = " + coil);
    }
    text = text.replace("gpio = 22, active = \"high\"", unit + ", coil = 7") + module.bus("io");
    return Examples.temporary(".toml", text.getBytes(StandardCharsets.UTF_8));
  }

  private Path file(Station station, SensorSpec sensor) {
    return folder.resolve(station.id() + "-" + sensor.name());
  }

  /** Takes the outputs, brings the water up to the present, and writes the sensors. */
  private void step() {
    double timeS = Double.isNaN(originS) ? 0 : Clock.SYSTEM.nowS() - originS;
    for (int i = 0; i < stations.size(); i++) {
      Station station = stations.get(i);
      Plant plant = plants.get(i);
      for (Pump pump : station.pumps()) {
        boolean on = module.coil(i + 1, pump.index());
        plant.output(pump).stop();
        if (on) {
          plant
              .output(pump)
              .run(
                  pump.hasDrive()
                      ? module.number("get " + (i + 1) + " holding " + pump.index(), "value") / 1e4
                      : 1);
        }
      }
      plant.advanceTo(timeS);
      Inputs read = plant.devices().read(timeS, null);
      for (SensorSpec sensor : station.sensors()) {
        double value = read.value(sensor);
        try {
          Path draft =
              Files.writeString(
                  folder.resolve("draft"),
                  Text.number(
                      sensor.measure() == Measure.SWITCH
                          ? value
                          : sensor.measure().dimension().toUsual(value),
                      4));
          Files.move(draft, file(station, sensor), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
          throw new AssertionError(e);
        }
      }
    }
    highestM = Math.max(highestM, plants.get(0).value());
    lowestBar = timeS > 30 ? Math.min(lowestBar, plants.get(1).value() / 1e5) : lowestBar;
  }

  private void until(String what, double limitS, Running wells, BooleanSupplier done) {
    double fromS = Clock.SYSTEM.nowS();
    for (double toldS = fromS; !done.getAsBoolean(); Clock.SYSTEM.pause(0.05)) {
      step();
      double nowS = Clock.SYSTEM.nowS();
      assertTrue(
          nowS - fromS < limitS, () -> "never came true: " + what + "; " + wells.at("reason"));
      if (nowS - toldS > 300) {
        toldS = nowS;
        tell("meanwhile", wells);
      }
    }
    tell(what, wells);
  }

  private void tell(String what, Running wells) {
    log.accept(
        "%5.0f s, level %.2f m: %s. %s"
            .formatted(
                Clock.SYSTEM.nowS() - originS, plants.get(0).value(), what, wells.at("reason")));
  }

  void run(double cutS) throws Exception {
    broker.start();
    step();
    try (Running booster = new Running(wired(1));
        Running wells =
            new Running(wired(0, Examples.edits(List.of(quick), "\"2.2 m\"", "\"2.75 m\"")))) {
      eventually(
          "the level reaches the wells",
          () -> wells.at("sensors", "tank") != null && booster.at("t") != null);
      originS = Clock.SYSTEM.nowS();
      until("a well starts, and chlorine is dosed", 600, wells, () -> module.coil(1, 7));
      double cutAtS = Clock.SYSTEM.nowS() + Math.min(300, cutS / 10);
      until("the link is cut", cutS, wells, () -> Clock.SYSTEM.nowS() > cutAtS);
      broker.stop();
      until(
          "the level has failed",
          300,
          wells,
          () -> wells.at("alarms").toString().contains("no message has come from village-booster"));
      until("the link is restored", cutS + 60, wells, () -> Clock.SYSTEM.nowS() > cutAtS + cutS);
      broker.start();
      until(
          "no alarm stands",
          120,
          wells,
          () -> wells.at("alarms").equals(List.of()) && booster.at("alarms").equals(List.of()));
      assertEquals(
          plants.get(0).value(), ((Number) wells.at("sensors", "tank")).doubleValue(), 0.1);
      log.accept(
          "Highest level %.2f m, lowest pressure %.2f bar, alarms %s and %s"
              .formatted(highestM, lowestBar, wells.codesSeen, booster.codesSeen));
      assertTrue(
          Set.of("sensor-fault", "telemetry").containsAll(wells.codesSeen),
          wells.codesSeen.toString());
      assertTrue(highestM < 3.8, "it rose to " + highestM);
      assertEquals(0, plants.get(1).ledger().unmetM3(), 1e-6);
    }
  }

  @Override
  public void close() {
    module.close();
    broker.close();
  }

  /** The argument is the number of seconds for which the link is cut. */
  public static void main(String[] args) throws Exception {
    Consumer<String> log = System.out::println;
    try (VillageLive village = new VillageLive(false, log)) {
      village.run(Double.parseDouble(args[0]));
    }
  }
}
