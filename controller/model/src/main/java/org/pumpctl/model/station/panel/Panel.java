package org.pumpctl.model.station.panel;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Tariff;

/** The settings of what a pump panel has beside its regulator. Lists are in the file's order. */
public record Panel(
    Interlocks interlocks,
    PanelButtons buttons,
    DutyRules duty,
    DutyTimes times,
    SewageRules sewage,
    List<OperatingProfile> profiles,
    List<CustomAlarm> alarms,
    List<PanelOutput> outputs) {
  /** Whether some pause can be foreseen from the clock. */
  public boolean schedulesAPause() {
    return profiles.stream().anyMatch(profile -> profile.pause() && profile.window() != null);
  }

  /**
   * Whether a pause is expected at a local time, as {@link Tariff#weekS} gives it. The switch of a
   * pause is taken to stay as it is in {@code now}. No other switch is counted on to lift a pause.
   */
  public boolean expectsPause(double weekS, ToDoubleFunction<SensorSpec> lastKnown) {
    for (OperatingProfile profile : profiles) {
      TimeWindow window = profile.window();
      if (window != null
          && window.covers(weekS)
          && (profile.contact() == null
              || (profile.pause() && lastKnown.applyAsDouble(profile.contact()) == 1))) {
        return profile.pause();
      }
    }
    return false;
  }

  /** The time until the next expected pause begins; infinite if none does within a day. */
  public double untilPauseS(double weekS, ToDoubleFunction<SensorSpec> lastKnown) {
    return profiles.stream()
        .flatMap(profile -> Stream.ofNullable(profile.window()))
        .flatMapToDouble(window -> window.untilEdgesS(weekS))
        .filter(inS -> expectsPause(weekS + inS + 1, lastKnown))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
