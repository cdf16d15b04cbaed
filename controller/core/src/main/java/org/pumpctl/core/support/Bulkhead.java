package org.pumpctl.core.support;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;

/**
 * Keeps an error in a part of the step that only infers or economises from ending the scan. The
 * part is set aside and reported, and tried again later.
 */
public final class Bulkhead {
  /** How long the part is set aside, and how long it must then work for its alarm to clear. */
  private static final double RETRY_S = 3600;

  private final String part;
  private String error = "";
  private double sinceErrorS = Double.POSITIVE_INFINITY;

  public Bulkhead(String part) {
    this.part = part;
  }

  /** Runs the part unless it is set aside, and gives whether it ran to its end. */
  public boolean run(double stepS, Runnable task) {
    sinceErrorS += stepS;
    if (sinceErrorS < RETRY_S) {
      return false;
    }
    try {
      task.run();
      return true;
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      error = name(e);
      sinceErrorS = 0;
      return false;
    }
  }

  /** The same for a part that gives a result, which otherwise comes from a plainer one. */
  public <T> T get(double stepS, Supplier<T> task, Supplier<T> plain) {
    List<T> result = new ArrayList<>(1);
    return run(stepS, () -> result.add(task.get())) ? result.get(0) : plain.get();
  }

  public void report(List<Alarm> diagnostics) {
    if (sinceErrorS < 2 * RETRY_S) {
      diagnostics.add(Precedence.INTERNAL.alarm(part, advice(error)));
    }
  }

  /** Its class, and the place where it was thrown. */
  public static String name(Throwable error) {
    return error.getClass().getSimpleName()
        + Stream.of(error.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("org.pumpctl"))
            .findFirst()
            .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
  }

  /** The message of an {@code internal} alarm. */
  public static String advice(String error) {
    return "this part of pumpctl has met an error of its own ("
        + error
        + "), and pumping goes on without it; please report it, with this alarm's recording";
  }
}
