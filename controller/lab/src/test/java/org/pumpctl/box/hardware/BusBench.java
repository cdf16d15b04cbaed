package org.pumpctl.box.hardware;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.box.scan.HealthCounters;
import org.pumpctl.box.scan.ScanLoop;
import org.pumpctl.box.scan.Timebase;
import org.pumpctl.core.Controller;
import org.pumpctl.hal.Clock;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.station.Station;

/**
 * Measures how late the scans are while a bus suffers one fault after another. See scripts/bench.
 */
public final class BusBench {
  private static final double SCAN_S = 0.1;
  private static final double SPELL_S = 4;
  private static final List<String> FAULTS =
      List.of(
          "bad-crc -1",
          "late 3 1",
          "truncated -1",
          "fewer -1",
          "wrong-echo -1",
          "exception -1 4",
          "silent -1");

  private BusBench() {}

  public static void main(String[] args) throws Exception {
    Path folder = Examples.folder();
    try (Peer peer =
        new Peer(Peer.Transport.SERIAL, folder, "1=delta-ms300", "2=delta-ms300", "10=io")) {
      Station station = StationReader.read(peer.station("tower", "\"1 s\"", "\"100 ms\"")).value();
      Hardware hardware =
          new Hardware(
              station,
              ProfileReader.readAll(station),
              new Drivers(PiHeader.ofThisPi()),
              spec -> null);
      hardware.start(Throwable::printStackTrace);
      Thread faults = new Thread(() -> spoil(peer));
      faults.start();
      List<Double> endsS = new ArrayList<>();
      long originNs = System.nanoTime();
      Controller controller = new Controller(station, false);
      new ScanLoop(
              station,
              () -> controller,
              hardware.devices(),
              List::of,
              state -> {
                endsS.add((System.nanoTime() - originNs) / 1e9);
                hardware.afterScan();
              })
          .run(
              Timebase.system(),
              (2 * FAULTS.size() + 4) * SPELL_S,
              timeS -> {},
              new HealthCounters(hardware::busErrors));
      faults.join();
      hardware.switchOff();
      // The first second goes to loading classes.
      double[] lateMs =
          IntStream.range(10, endsS.size())
              .mapToDouble(i -> 1e3 * (endsS.get(i) - endsS.get(i - 1) - SCAN_S))
              .sorted()
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "%d scans of 100 ms under bus faults: 99 %% under %.1f ms late, the worst %.1f ms%n",
          lateMs.length,
          lateMs[lateMs.length * 99 / 100],
          lateMs[lateMs.length - 1]);
    }
    Files.delete(folder);
  }

  private static void spoil(Peer peer) {
    peer.ask("set 10 input 0 8000");
    for (String fault : FAULTS) {
      Clock.SYSTEM.pause(SPELL_S);
      Stream.of(1, 10).forEach(unit -> peer.ask("spoil " + unit + " " + fault));
      Clock.SYSTEM.pause(SPELL_S);
      Stream.of(1, 10).forEach(unit -> peer.ask("mend " + unit));
    }
    peer.unplug();
    Clock.SYSTEM.pause(SPELL_S);
    peer.plugIn();
  }
}
