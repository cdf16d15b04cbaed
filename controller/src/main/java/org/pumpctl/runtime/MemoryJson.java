package org.pumpctl.runtime;
import org.pumpctl.station.Unit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.control.Fallback;
import org.pumpctl.control.Lessons;
import org.pumpctl.control.Motor;
import org.pumpctl.protection.Lockout;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.Text;
import org.pumpctl.station.price.PriceSeries;

/**
 * A {@link Memory} as JSON, in saved state and in recordings. Its names are part of both formats.
 */
public final class MemoryJson {
  private MemoryJson() {}

  public static Json of(Memory memory) {
    Json pumps = new Json();
    memory.pumps().forEach((name, pump) -> pumps.putObject(name, of(pump)));
    Fallback.Duty duty = memory.duty();
    Json json =
        new Json()
            .put("energy_kwh", memory.energyJ() / Unit.JOULES_PER_KWH, 9)
            .put("volume_m3", memory.volumeM3(), 6)
            .putObject("pumps", pumps)
            .putList("alarms", memory.alarms().stream().map(MemoryJson::of))
            .putObject(
                "duty",
                new Json()
                    .put("period_s", duty.periodS(), 3)
                    .put("pumps", duty.pumps(), 5)
                    .put("speed", duty.speed(), 5))
            .put("in_cycle", memory.inCycle())
            .put("since_pump_down_s", memory.sincePumpDownS(), 0)
            .putObject("learned", of(memory.lessons()));
    if (!memory.contacts().isEmpty()) {
      json.put("contacts", memory.contacts());
    }
    return memory.bill().equals(Bill.NONE) ? json : json.putObject("bill", of(memory.bill()));
  }

  private static Json of(Bill bill) {
    return new Json()
        .put("cost", bill.cost(), 6)
        .put("saving", bill.saving(), 6)
        .put("prices", bill.dated().packed());
  }

  private static Bill bill(Members json) {
    return new Bill(
        Double.NaN,
        json.number("cost", Double.NaN),
        json.number("saving", Double.NaN),
        PriceSeries.unpack(json.numbersOrNaN("prices")));
  }

  /** Four digits are more than any lesson is sure of, and keep the file within one block. */
  private static Json of(Lessons lessons) {
    Json numbers = new Json();
    lessons
        .numbers()
        .forEach(
            (name, values) ->
                numbers.put(
                    name,
                    values.stream()
                        .map(
                            value ->
                                Double.isFinite(value)
                                    ? BigDecimal.valueOf(value)
                                        .round(new MathContext(4))
                                        .doubleValue()
                                    : null)
                        .toList()));
    return new Json().put("site", lessons.site()).putObject("numbers", numbers);
  }

  private static Lessons lessons(Members json) {
    Members numbers = json.child("numbers");
    return new Lessons(
        json.text("site"),
        numbers.names().stream().collect(Collectors.toMap(name -> name, numbers::numbersOrNaN)));
  }

  private static Json of(Motor.Memory pump) {
    return new Json()
        .put("starts", pump.starts())
        .put("run_s", pump.runS(), 3)
        .put("starts_ago_s", pump.startsAgoS().stream().map(MemoryJson::atMost).toList())
        .put("rested_s", atMost(pump.restedS()), 3)
        .put("idle_s", pump.idleS(), 0)
        .put("mode", pump.mode().word())
        .put("hand_speed", pump.handSpeed(), 5)
        .put("hand_left_s", pump.handLeftS(), 3);
  }

  /** Rounding must not lengthen the time since a start or a stop. */
  private static double atMost(double seconds) {
    return Math.floor(seconds * 1e3) / 1e3;
  }

  private static Json of(Lockout.Memory alarm) {
    return new Json()
        .put("code", alarm.code())
        .put("subject", alarm.subject())
        .put("message", alarm.message())
        .put("strikes", alarm.strikes())
        .put("rest_s", alarm.restS(), 3)
        .put("latched", alarm.latched())
        .put("mark", alarm.mark(), 9);
  }

  public static Memory parse(Members json) {
    Map<String, Motor.Memory> pumps = new LinkedHashMap<>();
    json.child("pumps")
        .names()
        .forEach(name -> pumps.put(name, pump(json.child("pumps").child(name))));
    Members duty = json.child("duty");
    return new Memory(
        json.number("energy_kwh") * Unit.JOULES_PER_KWH,
        json.number("volume_m3", 0),
        pumps,
        json.children("alarms").stream().map(MemoryJson::alarm).toList(),
        new Fallback.Duty(duty.number("period_s"), duty.number("pumps"), duty.number("speed")),
        json.has("learned") ? lessons(json.child("learned")) : Lessons.NONE,
        json.flag("in_cycle"),
        json.number("since_pump_down_s", 0),
        json.has("bill") ? bill(json.child("bill")) : Bill.NONE,
        json.has("contacts") ? contacts(json.child("contacts")) : Map.of());
  }

  private static Map<String, Boolean> contacts(Members json) {
    Map<String, Boolean> contacts = new LinkedHashMap<>();
    json.names().forEach(name -> contacts.put(name, json.flag(name)));
    return contacts;
  }

  private static Motor.Memory pump(Members json) {
    String mode = json.text("mode");
    return new Motor.Memory(
        (int) json.number("starts"),
        json.number("run_s"),
        json.numbers("starts_ago_s"),
        json.number("rested_s", Double.POSITIVE_INFINITY),
        json.number("idle_s"),
        Stream.of(Motor.Mode.values())
            .filter(known -> known.word().equals(mode))
            .findFirst()
            .orElseThrow(() -> new BadInput(Text.quote(mode) + " is no mode")),
        json.number("hand_speed"),
        json.number("hand_left_s"));
  }

  private static Lockout.Memory alarm(Members json) {
    return new Lockout.Memory(
        json.text("code"),
        json.text("subject"),
        json.text("message"),
        (int) json.number("strikes"),
        json.number("rest_s"),
        json.flag("latched"),
        json.number("mark", 0));
  }
}
