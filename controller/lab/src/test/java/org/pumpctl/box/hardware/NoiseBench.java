package org.pumpctl.box.hardware;

import static org.pumpctl.lab.Await.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.drive.Drive;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.modbus.Bus;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.link.Table;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.ProfileFiles;

/**
 * Runs a drive that trips on any foreign request, and reads an I/O module, over a noisy pty in real
 * time. See scripts/bench.
 */
public final class NoiseBench {
  private static final double NOISY_SHARE = 0.05;

  /** Protection's default for a drive that is out of reach. */
  private static final double STOPS_AFTER_S = 3;

  /** The scan takes a status for four timeouts. */
  private static final double OLDEST_S = 2;

  private NoiseBench() {}

  /** The argument is the time in seconds, an hour by default. */
  public static void main(String[] args) throws Exception {
    double forS = args.length > 0 ? Double.parseDouble(args[0]) : 3600;
    Path folder = Examples.folder();
    boolean met;
    try (Peer peer = new Peer(Peer.Transport.SERIAL, folder, "1=durapulse-gs20", "2=io")) {
      met = run(peer, forS);
    }
    Files.delete(folder);
    System.exit(met ? 0 : 1);
  }

  private static boolean run(Peer peer, double forS) {
    Clock clock = Clock.SYSTEM;
    Bus bus = new Bus("noisy", peer.link(0.5), Driver.LONGEST_PERIOD_S);
    DriveProfile profile =
        ProfileReader.read(ProfileFiles.shipped().get("durapulse-gs20")).protocol();
    PumpOutput drive = bus.attach(1, wake -> new Drive(profile, 50, clock, wake));
    Map<Integer, Sensor> sensors = new TreeMap<>();
    for (int address : List.of(0, 2, 4)) {
      peer.ask("set 2 input " + address + " " + (1000 + address));
      sensors.put(1000 + address, bus.sensor(2, Field.of(Table.INPUT_REGISTER, address)));
    }
    peer.ask("comm-loss 1 5");
    bus.start();
    drive.run(0.8);
    eventually(
        "it is up to speed", () -> Math.abs(drive.status().orElseThrow().speed() - 0.8) < 1e-6);
    peer.ask("noise 1 " + NOISY_SHARE + " 1");
    peer.ask("noise 2 " + NOISY_SHARE + " 2");

    Map<Integer, Set<Object>> functions = Map.of(1, new TreeSet<>(), 2, new TreeSet<>());
    long requests = 0;
    int wrong = 0;
    double longestGapS = 0;
    double heardS = clock.nowS();
    for (double endS = heardS + forS; clock.nowS() < endS; clock.pause(0.1)) {
      PumpStatus status = drive.status().orElseThrow();
      if (status.health() == PumpStatus.Health.HEALTHY && status.ageS() <= OLDEST_S) {
        heardS = clock.nowS();
        wrong += status.running() && !(Math.abs(status.speed() - 0.8) > 1e-6) ? 0 : 1;
      }
      longestGapS = Math.max(longestGapS, clock.nowS() - heardS);
      for (Map.Entry<Integer, Sensor> sensor : sensors.entrySet()) {
        Reading reading = sensor.getValue().read();
        wrong +=
            reading.quality() == Reading.Quality.GOOD && reading.value() != sensor.getKey() ? 1 : 0;
      }
      for (int unit : functions.keySet()) {
        for (Map<String, Object> request : peer.requests(unit)) {
          functions.get(unit).add(request.get("fc"));
          requests++;
        }
      }
    }
    Map<String, Object> end = peer.ask("drive 1");
    System.out.printf(
        "%.0f s: %d requests, %.0f spoilt; functions to the drive %s and to the module %s; %d wrong values;"
            + " the drive out of reach for up to %.1f s; %s starts, running %s, abuse %s%n",
        forS,
        requests,
        peer.number("spoiled 1", "done") + peer.number("spoiled 2", "done"),
        functions.get(1),
        functions.get(2),
        wrong,
        longestGapS,
        end.get("starts"),
        end.get("run"),
        end.get("abuse"));
    bus.close();
    bus.awaitClosed(clock.nowS() + 5);
    return Set.of(3, 6, 16).containsAll(functions.get(1))
        && functions.get(2).equals(Set.of(4))
        && wrong == 0
        && longestGapS < STOPS_AFTER_S
        && end.get("starts").equals(1)
        && end.get("run").equals(true)
        && end.get("abuse").equals(List.of());
  }
}
