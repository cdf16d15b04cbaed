package org.pumpctl.core.dispatch;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a strategy asks for on one scan: a number of pumps, at full speed unless it says otherwise.
 * Speeds and the reason are worked out once the {@link Dispatcher} has started and stopped what it
 * may, so that they hold for the pumps that it has really given.
 */
public final class Request {
  private int pumps;
  Predicate<Motor> choice = any -> true;
  @Nullable Consumer<double[]> speeds;
  Supplier<Decision> decision = () -> Decision.because(() -> "");
  @Nullable String purpose;
  boolean interlude;
  boolean bumpless;
  @Nullable Motor tested;
  double testSpeed;
  @Nullable Motor jockey;

  private Request() {}

  /** Any number but zero opens the {@link PumpingCycle}, and zero ends it. */
  public static Request of(int pumps) {
    return new Request().pumps(pumps);
  }

  /** Runs one pump at a speed, beside whatever a weaker strategy asks of the others. */
  public static Request beside(Motor tested, double speed) {
    Request request = new Request();
    request.tested = tested;
    request.testSpeed = speed;
    return request;
  }

  /** Runs a jockey pump alone, which no other request is given while another pump can run. */
  public static Request ofJockey(Motor jockey) {
    Request request = of(1);
    request.jockey = jockey;
    return request;
  }

  public int pumps() {
    return pumps;
  }

  public Request pumps(int number) {
    pumps = Math.max(0, number);
    return this;
  }

  /** Only pumps that pass this test are started or stopped to make up the number. */
  public Request choosing(Predicate<Motor> test) {
    choice = test;
    return this;
  }

  /** The setter fills in speeds by pump index. A pump that it leaves at NaN keeps its speed. */
  public Request at(Consumer<double[]> setter) {
    speeds = setter;
    return this;
  }

  /** The pumps keep their speeds, and one that starts has its full speed. */
  public Request keepingSpeeds() {
    return at(unchanged -> {});
  }

  public Request saying(String reason) {
    return because(() -> Decision.because(() -> reason));
  }

  public Request because(Supplier<Decision> reason) {
    decision = reason;
    return this;
  }

  /** Adds a clause to its reason. */
  public Request and(Supplier<String> clause) {
    Supplier<Decision> plain = decision;
    return because(() -> plain.get().and(clause));
  }

  /** Has the cycle go on to stop, whatever a plan says. The clause is shown until then. */
  public Request toStop(String clause) {
    purpose = clause;
    return this;
  }

  /** Leaves the cycle as it is, to go on afterwards. */
  public Request interlude() {
    interlude = true;
    return this;
  }

  /** The strategy hands the load to a rested pump itself, wherever both may run at once. */
  public Request bumpless() {
    bumpless = true;
    return this;
  }
}
