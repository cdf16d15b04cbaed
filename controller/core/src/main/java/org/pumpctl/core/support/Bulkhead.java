package org.pumpctl.core.support;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    advance(stepS);
    return get(
            () -> {
              task.run();
              return task;
            })
        != null;
  }

  /** Lets time pass, for a part that is run several times in a scan. */
  public void advance(double stepS) {
    sinceErrorS += stepS;
  }

  /** Runs a part that gives a result. Gives null if it is set aside, or fails. */
  public <T> @Nullable T get(Supplier<@Nullable T> task) {
    if (sinceErrorS >= RETRY_S) {
      try {
        return task.get();
      } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
        error = name(e);
        sinceErrorS = 0;
      }
    }
    return null;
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
