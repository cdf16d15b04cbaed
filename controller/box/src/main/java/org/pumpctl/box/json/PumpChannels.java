package org.pumpctl.box.json;

import static org.pumpctl.box.json.Channel.Encoding.LONG_MINUTES;
import static org.pumpctl.box.json.Channel.Encoding.LONG_THOUSANDTHS;
import static org.pumpctl.box.json.Channel.Encoding.LONG_WATTS;
import static org.pumpctl.box.json.Channel.Encoding.LONG_WHOLE;
import static org.pumpctl.box.json.Channel.Encoding.THOUSANDTHS;
import static org.pumpctl.box.json.Channel.Encoding.WHOLE;
import static org.pumpctl.box.json.Channel.Role.DETAIL;
import static org.pumpctl.box.json.Channel.Role.DRIVE;
import static org.pumpctl.box.json.Channel.Role.RUNNING;
import static org.pumpctl.box.json.Channels.KW;
import static org.pumpctl.box.json.Channels.NO_UNIT;
import static org.pumpctl.box.json.Channels.OF_RATED;
import static org.pumpctl.box.json.Channels.SECONDS;
import static org.pumpctl.box.json.Channels.declare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.StartRules;
import org.pumpctl.core.scan.Evidence;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.units.Unit;

/** The channels of each pump. */
public final class PumpChannels {
  private static final Unit HOURS = new Unit("h", 3600, 0);
  private static final Unit MM = new Unit("mm", 1, 0);
  private static final Unit AMPERES = new Unit("A", 1, 0);

  /** One pump in a state. */
  public record Subject(State state, State.PumpState now) {
    public Pump pump() {
      return now.pump();
    }

    public @Nullable Feedback feedback() {
      return state.inputs().feedback(pump());
    }
  }

  /** A scan has these too, so {@link ScanParser} must read them. */
  static final List<Channel<Feedback>> FEEDBACK = declare(PumpChannels::feedback);

  public static final List<Channel<Subject>> ALL = declare(PumpChannels::pump);

  private PumpChannels() {}

  private static void pump(Channels<Subject> c) {
    c.word("mode", Motor.Mode.values(), Motor.Mode::word, p -> p.now().mode())
        .means("Who decides.")
        .register(1, WHOLE, "auto", "hand", "off")
        .entity(DETAIL, "mode", "mode", 0);
    c.number("hand_left_s", SECONDS, 0, p -> handLeftS(p.now())).means("Until it returns to auto.");
    c.flag("run", p -> p.now().run()).means("It is told to run.").register(0, WHOLE);
    c.flag("running", p -> p.now().running())
        .means("It runs, by the best evidence.")
        .register(8, WHOLE)
        .entity(RUNNING, "run", "", 0);
    c.word("running_by", Evidence.values(), Evidence::word, p -> p.now().account().runningBy())
        .means("That evidence. It is the command only where nothing else shows.");
    c.flag("moving", p -> p.now().account().moving())
        .orNull()
        .means("It has been seen to move water in this run. Null while that is not known.");
    c.word("moving_by", Evidence.values(), Evidence::word, p -> p.now().account().movingBy())
        .orNull()
        .means("The evidence for that.");
    c.flag("idling", p -> p.now().idling())
        .means("It runs without pumping, and any unloading valve is to be open.");
    c.flag("in_auto", p -> p.state().panel().inAuto(p.pump()))
        .means("False while its hand-off-auto switch is at hand or off.");
    c.flag("standby", p -> p.state().station().panel().duty().isStandby(p.pump()))
        .means("It runs only in place of one that is out.");
    c.number("speed", OF_RATED, 5, p -> p.now().speed())
        .alwaysKnown()
        .means("Commanded speed.")
        .register(2, THOUSANDTHS)
        .entity(DRIVE, "speed", "speed", 0);
    c.count("starts", p -> p.now().starts())
        .counter()
        .means("Starts in all.")
        .register(14, LONG_WHOLE)
        .entity(DETAIL, "starts", "starts", 0);
    c.count("starts_last_hour", p -> p.now().startsInLastHour())
        .means("Starts in the last hour.")
        .register(4, WHOLE);
    c.number("rest_s", SECONDS, 1, p -> restS(p.now().resting()))
        .means("Until its limits let it start.");
    c.text("rest_cause", p -> restCause(p.now().resting())).orNull().means("Which limit.");
    c.number("run_hours", HOURS, 5, p -> p.now().runS())
        .alwaysKnown()
        .counter()
        .means("Run time.")
        .register(16, LONG_MINUTES)
        .entity(DETAIL, "hours", "run time", 1);
    c.number("strength", NO_UNIT, 3, p -> p.state().estimates().strength(p.pump()))
        .alwaysKnown()
        .means("Its head over its curve's, or its flow over its nameplate's, as learned.");
    c.number("disc_gap_mm", MM, 3, p -> 1e3 * p.now().discGapM())
        .means("Of its balance disc, while it pumps.");
    c.group("feedback", Subject::feedback, FEEDBACK)
        .orNull()
        .means("What its device says. Null for a relay on a pin.");
  }

  private static void feedback(Channels<Feedback> c) {
    c.flag("lost", Feedback::lost).orNull().means("Not answering.");
    c.flag("running", Feedback::running).orNull().means("It reports running.").register(5, WHOLE);
    c.flag("fault", f -> f.lost() ? null : f.fault())
        .orNull()
        .means("It has tripped.")
        .register(6, WHOLE);
    c.number("speed", OF_RATED, 4, Feedback::speed)
        .means("Measured speed.")
        .register(7, THOUSANDTHS);
    c.number("power_kw", KW, 4, Feedback::powerW)
        .means("Measured power.")
        .register(10, LONG_WATTS)
        .entity(DRIVE, "power", "power", 2);
    c.number("current_a", AMPERES, 4, Feedback::currentA)
        .means("Measured current.")
        .register(12, LONG_THOUSANDTHS)
        .entity(DRIVE, "current", "current", 1);
    c.text("cause", f -> f.cause().isEmpty() ? null : f.cause()).orNull().means("In words.");
  }

  static Map<String, Subject> byName(State state) {
    Map<String, Subject> pumps = new LinkedHashMap<>();
    state.pumps().forEach(pump -> pumps.put(pump.pump().name(), new Subject(state, pump)));
    return pumps;
  }

  private static double handLeftS(State.PumpState pump) {
    return pump.mode() == Motor.Mode.HAND ? pump.handLeftS() : Double.NaN;
  }

  private static double restS(StartRules.@Nullable Wait rest) {
    return rest == null ? Double.NaN : rest.seconds();
  }

  private static @Nullable String restCause(StartRules.@Nullable Wait rest) {
    return rest == null ? null : rest.cause();
  }
}
