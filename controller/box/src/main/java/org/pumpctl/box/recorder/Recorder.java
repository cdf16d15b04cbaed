package org.pumpctl.box.recorder;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.pumpctl.box.scan.BumplessTransfer;
import org.pumpctl.box.support.Worker;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;

/**
 * Takes each scan to a thread that records it. If that thread falls behind, scans go unrecorded.
 */
public final class Recorder implements Consumer<State> {

  private static final double STRETCH_S = 300;

  /** Bounds the memory that a fast or a large station's buffer takes. */
  private static final int STRETCH_BYTES = 500_000;

  private static final Duration LAST_WRITE = Duration.ofSeconds(3);

  private final BumplessTransfer transfer;
  private final int stretchScans;
  private final ScanRingBuffer buffer = new ScanRingBuffer();
  private final RecordingPolicy policy;
  private final Worker work = new Worker("recorder");

  private int scans;
  private boolean gap;

  /** It must be made before the controller's first step, and by the thread that will run it. */
  public Recorder(BumplessTransfer transfer, Path folder) {
    this.transfer = transfer;
    transfer.onChange(this::beginStretch);
    Station station = transfer.configuration().station();
    int scanBytes = 80 + 20 * station.sensors().size() + 80 * station.pumps().size();
    stretchScans = (int) Math.min(STRETCH_S / station.scanS(), (double) STRETCH_BYTES / scanBytes);
    policy = new RecordingPolicy(buffer, new Archive(folder));
    beginStretch();
  }

  @Override
  public void accept(State state) {
    gap = gap || !work.offer(() -> policy.add(state));
    if (gap ? work.idle() : ++scans >= stretchScans) {
      beginStretch();
    }
  }

  private void beginStretch() {
    BumplessTransfer.Active active = transfer.active();
    Recording start =
        new Recording(
            active.configuration().file().toString(),
            active.configuration().texts(),
            active.controller().simulated(),
            active.controller().retained(),
            active.snapshot().take(),
            Build.name());
    boolean afterGap = gap;
    gap = !work.offer(() -> buffer.begin(start, afterGap));
    scans = 0;
  }

  /** Whether everything given so far has been taken up. */
  public boolean caughtUp() {
    return work.idle();
  }

  /** Writes what it holds, if the disk allows. */
  public void close() {
    work.finish(policy::finish, LAST_WRITE);
  }
}
