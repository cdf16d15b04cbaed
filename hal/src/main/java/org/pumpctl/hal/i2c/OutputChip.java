package org.pumpctl.hal.i2c;

import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.DeviceThread;

/**
 * A chip with outputs, and the thread that keeps them as the scan wants them. The scan never waits
 * for the bus. However the thread ends, its last act is to turn the outputs off.
 */
public abstract class OutputChip extends DeviceThread {
  private static final int TRIES_AT_OFF = 3;

  private volatile @Nullable String notOff = "its chip did not get as far as trying";

  OutputChip(String name, double periodS, Clock clock) {
    super("chip " + name, periodS, clock);
  }

  /** Writes the outputs as they are wanted, or as off, and reads any inputs. */
  abstract void exchange(boolean off);

  /** Fails every output and input. */
  abstract void lose(String cause);

  /** One exchange. Gives the cause if it fails. */
  final @Nullable String refresh(boolean off) {
    try {
      exchange(off);
      return null;
    } catch (DeviceException e) {
      lose(e.reason());
      return e.reason();
    }
  }

  @Override
  protected final void work() throws InterruptedException {
    while (!closing()) {
      refresh(false);
      roundDone();
      awaitWake(clock.nowS() + periodS);
    }
  }

  @Override
  protected final void switchOff() {
    for (int tries = 0; tries < TRIES_AT_OFF && notOff != null; tries++) {
      clock.pause(tries == 0 ? 0 : 0.1);
      notOff = refresh(true);
    }
  }

  /** Waits for it to close, and gives why its outputs are not known to be off; null if they are. */
  public final @Nullable String awaitOff(double deadlineS) {
    awaitClosed(deadlineS);
    return notOff;
  }
}
