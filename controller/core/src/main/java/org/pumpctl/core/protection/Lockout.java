package org.pumpctl.core.protection;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.core.signal.ChatterDetector;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.json.RecordJson.Decimals;
import org.pumpctl.model.json.RecordJson.IfNull;

/**
 * The trip and retry logic of one alarm. Each trip, or <em>strike</em>, in a row brings a longer
 * rest, and too many may latch it.
 */
public final class Lockout implements Keyed {
  /**
   * What outlives a restart, and is stored under these names.
   *
   * @param message empty while the alarm does not stand
   * @param mark a number whose meaning is its owner's
   */
  public record Memory(
      String code,
      String subject,
      String message,
      int strikes,
      @Decimals(3) double restS,
      boolean latched,
      @Decimals(9) @IfNull(0) double mark) {}

  /**
   * How an alarm ends. With no rests, one that does not latch stands until it is cleared.
   *
   * @param latches whether a strike after the last rest latches, rather than repeats that rest
   * @param probationS how long the alarm outlasts a rest, so that a failed retry does not raise it
   *     anew
   * @param saved whether it outlives a restart; at most one of a code and a subject may
   */
  public record Policy(List<Double> restsS, boolean latches, double probationS, boolean saved) {
    public static final Policy PASSING = new Policy(List.of(), false, 0, false);
    public static final Policy STANDING = new Policy(List.of(), false, 0, true);
    public static final Policy LATCHING = new Policy(List.of(), true, 0, true);

    /** The pump is tried again for ever. */
    public static Policy retrying(List<Double> restsS, double probationS) {
      return new Policy(restsS, false, probationS, true);
    }
  }

  private final Precedence usual;
  private final String subject;
  private final int pumps;
  private final String message;
  private final Policy policy;

  /**
   * An alarm that keeps coming back stays listed in between, although its effect ends. Four
   * returns, each within two minutes, are one recurring fault.
   */
  private final ChatterDetector chatter = new ChatterDetector(4, 120, 3);

  /**
   * Null while it is in its usual row, which follows from the settings and so may change with them.
   */
  private @Nullable Precedence moved;

  private @Nullable Alarm alarm;
  private int strikes;
  private double restS;
  private double mark;

  /** It has a bit in {@code pumps} for each pump that it is about. */
  public Lockout(Precedence row, String subject, int pumps, String message, Policy policy) {
    usual = row;
    this.subject = subject;
    this.pumps = pumps;
    this.message = message;
    this.policy = policy;
  }

  public void advance(double stepS) {
    boolean timed = !policy.restsS().isEmpty();
    boolean lingers = !timed && chatter.update(stepS, inForce());
    if (alarm != null && !latched()) {
      restS -= timed ? stepS : 0;
      alarm = restS <= -policy.probationS() && !lingers ? null : alarm;
    }
  }

  /** Puts the alarm in force while a condition holds. */
  public void follow(boolean present) {
    follow(present, "");
  }

  /** The same, with a cause for its message. */
  public void follow(boolean present, String cause) {
    if (present) {
      hold(cause);
    } else {
      clear();
    }
  }

  public void strike(String cause) {
    strikes = Math.min(strikes + 1, policy.restsS().size() + 1);
    hold(cause);
    if (policy.latches() && strikes > policy.restsS().size()) {
      latch();
    }
  }

  /**
   * Raises the alarm, with any cause before its advice, and begins its rest anew with no strike.
   */
  public void hold(String cause) {
    if (alarm == null) {
      reword(
          cause.isEmpty()
              ? message
              : message.replaceFirst(";|$", Matcher.quoteReplacement(" (" + cause + ")") + "$0"));
    }
    List<Double> restsS = policy.restsS();
    restS = restsS.isEmpty() ? 1 : restsS.get(Math.max(1, Math.min(strikes, restsS.size())) - 1);
  }

  /** Raises the alarm with another message than its usual one. */
  public void reword(String text) {
    if (alarm == null || !alarm.message().equals(text)) {
      alarm = row().alarm(subject, text);
    }
  }

  /** Moves it to another row of the same code. */
  public void rank(Precedence other) {
    if (row() != other && alarm != null) {
      alarm = other.alarm(subject, alarm.message(), alarm.latched());
    }
    moved = other == usual ? null : other;
  }

  /** Makes a standing alarm wait for a reset. */
  public void latch() {
    alarm = Objects.requireNonNull(alarm).latch();
  }

  /** Lengthens the present rest. */
  public void restAtLeast(double leastS) {
    restS = Math.max(restS, leastS);
  }

  public void clearStrikes() {
    strikes = 0;
  }

  /** The fault has proved to be gone. A latch stays all the same. */
  public void clear() {
    if (!latched()) {
      alarm = chatter.chattering() ? alarm : null;
      strikes = 0;
      restS = 0;
    }
  }

  public void reset() {
    alarm = null;
    chatter.clear();
    clear();
  }

  /** Whether its row's action applies: it stands, rests or is latched. */
  public boolean inForce() {
    return alarm != null && (alarm.latched() || restS > 0);
  }

  /** What it does just now. */
  public Precedence.Action action() {
    Precedence.Action action = inForce() ? row().action() : Precedence.Action.REPORT;
    boolean stopsAll =
        action == Precedence.Action.STOP_ALL || action == Precedence.Action.END_CYCLE;
    return stopsAll && pumps != 0 ? Precedence.Action.STOP_PUMP : action;
  }

  private boolean latched() {
    return alarm != null && alarm.latched();
  }

  public @Nullable Alarm alarm() {
    return alarm;
  }

  public Precedence row() {
    return moved == null ? usual : moved;
  }

  public int pumps() {
    return pumps;
  }

  @Override
  public String key() {
    return usual.code().word() + " " + subject;
  }

  public double mark() {
    return mark;
  }

  public void setMark(double value) {
    mark = value;
  }

  /** Null where there is nothing to remember. */
  public @Nullable Memory memory() {
    return !policy.saved() || (alarm == null && strikes == 0)
        ? null
        : new Memory(
            usual.code().word(),
            subject,
            alarm == null ? "" : alarm.message(),
            strikes,
            restS,
            latched(),
            mark);
  }

  /** Takes a memory, if it is this one's. */
  public void restore(Memory memory) {
    if (policy.saved()
        && memory.code().equals(usual.code().word())
        && memory.subject().equals(subject)) {
      alarm =
          memory.message().isEmpty()
              ? null
              : row().alarm(subject, memory.message(), memory.latched());
      strikes = memory.strikes();
      restS = memory.restS();
      mark = memory.mark();
    }
  }
}
