package org.pumpctl.box.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.pumpctl.box.recorder.Recorder;
import org.pumpctl.box.scan.OrderQueue;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.link.mqtt.Mosquitto;
import org.pumpctl.link.mqtt.Node;
import org.pumpctl.model.toml.TomlText;
import org.pumpctl.sim.demand.DemandSweep;

/**
 * An example station with all that it saves, records and publishes, in simulated time. Its broker
 * is away, so that the backlog is written too.
 */
final class Unattended implements AutoCloseable {
  private final boolean troubled;
  private final Bench bench;
  private final DemandSweep tour;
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
    tour = new DemandSweep(bench.station());
    saver =
        new Saver(
            bench.station(),
            bench.transfer.active().controller()::retained,
            new StateFile(bench.folder),
            new OrderQueue());
    recorder = new Recorder(bench.transfer, bench.folder);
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
        node.historian.caughtUp().join();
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
