package org.pumpctl.box.json;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.stream.Collectors;
import org.pumpctl.core.control.Fallback;
import org.pumpctl.core.dispatch.PumpMemory;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.state.EnergyCost;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.support.LearnedParameters;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.units.Unit;

/**
 * A {@link RetainedState} as JSON, in saved state and in recordings. Its names are part of both
 * formats.
 */
public final class RetainedStateJson {
  private RetainedStateJson() {}

  public static Json of(RetainedState retained) {
    Json pumps = new Json();
    retained.pumps().forEach((name, pump) -> pumps.putObject(name, of(pump)));

    Json json =
        new Json()
            .put("energy_kwh", retained.energyJ() / Unit.JOULES_PER_KWH, 9)
            .put("volume_m3", retained.volumeM3(), 6)
            .putObject("pumps", pumps)
            .putList("alarms", retained.alarms().stream().map(RecordJson::of))
            .putObject("duty", RecordJson.of(retained.duty()))
            .put("in_cycle", retained.inCycle())
            .put("since_pump_down_s", retained.sincePumpDownS(), 0)
            .putObject("learned", of(retained.learned()));
    if (!retained.contacts().isEmpty()) {
      json.put("contacts", retained.contacts());
    }
    if (retained.disabled()) {
      json.put("disabled", true);
    }
    return retained.energyCost().equals(EnergyCost.NONE)
        ? json
        : json.putObject("bill", of(retained.energyCost()));
  }

  private static Json of(EnergyCost energyCost) {
    return new Json()
        .put("cost", energyCost.cost(), 6)
        .put("saving", energyCost.saving(), 6)
        .put("prices", energyCost.dated().packed());
  }

  private static EnergyCost energyCost(Members json) {
    return new EnergyCost(
        Double.NaN,
        json.number("cost", Double.NaN),
        json.number("saving", Double.NaN),
        PriceSeries.unpack(json.numbersOrNaN("prices")));
  }

  /** Four digits are more than any estimate is sure of, and keep the file within one block. */
  private static Json of(LearnedParameters learned) {
    Json numbers = new Json();
    learned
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
    return new Json().put("site", learned.site()).putObject("numbers", numbers);
  }

  private static LearnedParameters learned(Members json) {
    Members numbers = json.child("numbers");
    return new LearnedParameters(
        json.text("site"),
        numbers.names().stream().collect(Collectors.toMap(name -> name, numbers::numbersOrNaN)));
  }

  private static Json of(PumpMemory pump) {
    return RecordJson.of(pump)
        .put("starts_ago_s", pump.startsAgoS().stream().map(RetainedStateJson::atMost).toList())
        .put("rested_s", atMost(pump.restedS()), 3);
  }

  /** Rounding must not lengthen the time since a start or a stop. */
  private static double atMost(double seconds) {
    return Math.floor(seconds * 1e3) / 1e3;
  }

  public static RetainedState parse(Members json) {
    Map<String, PumpMemory> pumps =
        json.child("pumps")
            .byName((all, name) -> RecordJson.parse(PumpMemory.class, all.child(name)));

    return new RetainedState(
        json.number("energy_kwh") * Unit.JOULES_PER_KWH,
        json.number("volume_m3", 0),
        pumps,
        json.children("alarms").stream()
            .map(alarm -> RecordJson.parse(Lockout.Memory.class, alarm))
            .toList(),
        RecordJson.parse(Fallback.Duty.class, json.child("duty")),
        json.has("learned") ? learned(json.child("learned")) : LearnedParameters.NONE,
        json.flag("in_cycle"),
        json.number("since_pump_down_s", 0),
        json.has("bill") ? energyCost(json.child("bill")) : EnergyCost.NONE,
        json.has("contacts") ? json.child("contacts").byName(Members::flag) : Map.of(),
        json.flag("disabled"));
  }
}
