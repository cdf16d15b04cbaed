package org.pumpctl.core.dispatch;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.Text;

/**
 * A strategy's account of a scan: why the pumps are as they are, and what is expected next.
 *
 * @param reason built only when somebody reads it; it captures values, so any thread may ask
 * @param asleep whether speed mode is in the pause of a low-demand cycle
 * @param nextStartS seconds from now; NaN where none is foreseen, as for {@code nextStopS}
 * @param pulsing the pump that starts or stops next, while the other running ones are the base
 */
public record Decision(
    Supplier<String> reason,
    boolean asleep,
    double nextStartS,
    double nextStopS,
    @Nullable Pump pulsing) {

  public static Decision because(Supplier<String> reason) {
    return new Decision(reason, false, Double.NaN, Double.NaN, null);
  }

  public static Decision sleeping(Supplier<String> reason) {
    return new Decision(reason, true, Double.NaN, Double.NaN, null);
  }

  /** The same, with a clause added to its reason. */
  public Decision and(Supplier<String> clause) {
    return new Decision(() -> reason.get() + clause.get(), asleep, nextStartS, nextStopS, pulsing);
  }

  /** The same, with a sentence before its reason. */
  public Decision after(String sentence) {
    return new Decision(
        () -> sentence + ". " + reason.get(), asleep, nextStartS, nextStopS, pulsing);
  }

  /** The same, with the next start in so many seconds, which its reason then gives too. */
  public Decision thenStart(double inS, @Nullable Motor next) {
    return new Decision(reason, asleep, inS, nextStopS, next == null ? null : next.pump())
        .and(() -> expect("start", inS));
  }

  /** The same for the next stop. */
  public Decision thenStop(double inS, @Nullable Motor next) {
    return new Decision(reason, asleep, nextStartS, inS, next == null ? null : next.pump())
        .and(() -> expect("stop", inS));
  }

  /** The same, with a pump that is wanted now, and can start in so many seconds. */
  public Decision waiting(double forS) {
    return new Decision(reason, asleep, forS, nextStopS, pulsing);
  }

  public Decision pulsing(@Nullable Pump pump) {
    return new Decision(reason, asleep, nextStartS, nextStopS, pump);
  }

  /** The time to move a volume; NaN where the flow goes the other way or would take over a week. */
  public static double timeS(double volumeM3, double flowM3s) {
    double timeS = Math.max(0, volumeM3) / flowM3s;
    return flowM3s > 0 && timeS < 7 * 86_400 ? timeS : Double.NaN;
  }

  /** Such as "; next start in 40 s", or nothing for NaN. */
  private static String expect(String event, double inS) {
    return Double.isNaN(inS)
        ? ""
        : "; next " + event + " in about " + Text.duration(Math.ceil(inS));
  }
}
