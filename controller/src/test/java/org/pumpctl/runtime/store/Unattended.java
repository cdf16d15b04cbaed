package org.pumpctl.runtime.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.pumpctl.Bench;
import org.pumpctl.Examples;
import org.pumpctl.runtime.Inbox;
import org.pumpctl.runtime.recorder.Recorder;
import org.pumpctl.simulator.Tour;
import org.pumpctl.station.TomlText;
import org.pumpctl.telemetry.Mosquitto;
import org.pumpctl.telemetry.Node;

/**
 * An example station with all that it saves, records and publishes, in simulated time. Its broker
 * is away, so that the backlog is written too.
 */
final class Unattended implements AutoCloseable {
  private final boolean troubled;
  private final Bench bench;
  private final Tour tour;
  private final Saver saver;
  private final Recorder recorder;
  private final Node node;
  private int scan;

  /** A troubled one loses its sensor every 45 s. */
  Unattended(String name, boolean troubled) throws IOException {
    this.troubled = troubled;
    Path file = Examples.file(name, "format", "format");
    Files.writeString(
        file,
        TomlText.with(Files.readString(file), "mqtt.url", TomlText.literal(new Mosquitto().url())));
    bench = new Bench(0, file);
    tour = new Tour(bench.station());
    saver =
        new Saver(
            bench.station(),
            bench.helm.active().controller()::memory,
            new StateFile(bench.folder),
            new Inbox());
    recorder = new Recorder(bench.helm, bench.folder);
    node = new Node(bench);
    bench.listeners.addAll(List.of(saver, recorder));
  }

  void run(double durationS) {
    double scanS = bench.station().scanS();
    for (long end = scan + Math.round(durationS / scanS); scan < end; scan++) {
      double timeS = scan * scanS;
      bench.demandM3h = 3600 * tour.applyAsDouble(timeS);
      bench.blind = troubled && timeS % 45 < 5;
      bench.scan();
      bench.states.clear();
      // In real time no thread would fall behind, and so skip a write.
      saver.latest().join();
      if (scan % Math.max(1, (int) (10 / scanS)) == 0) {
        node.chronicle.caughtUp().join();
      }
      while ((scan % 500 == 0 && !recorder.caughtUp())
          || (timeS % 600 < scanS && !node.published())) {
        LockSupport.parkNanos(100_000);
      }
    }
  }

  @Override
  public void close() {
    node.close();
    saver.close(true);
    recorder.close();
  }
}
