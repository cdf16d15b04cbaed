package org.pumpctl.model.config.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.CustomAlarm;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.PanelButtons;
import org.pumpctl.model.station.panel.SewageRules;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;

/**
 * Finds the panel's settings that cannot hold together, in the manner of {@link Contradictions}.
 */
public final class PanelContradictions {
  private final Station station;
  private final Control control;
  private final DutyRules duty;
  private final SewageRules sewage;
  private final Section root;
  private final Section table;

  public PanelContradictions(Station station, Section root) {
    this.station = station;
    this.root = root;
    control = station.control();
    duty = station.panel().duty();
    sewage = station.panel().sewage();
    table = root.table("control");
  }

  public void report() {
    modeSuits();
    duty();
    lagStarts();
    overflow();
    switchesHaveOneJob();
    station.panel().profiles().forEach(this::profile);
    station.panel().alarms().forEach(this::alarm);
  }

  private void modeSuits() {
    if (control.mode() == Control.Mode.SPEED) {
      table.forbid(
          "needs mode = \"pulse\"; in speed mode the demand decides when pumps start",
          "lag_switches",
          "lag_starts",
          "max_standing",
          "start_spread",
          "pump_down");
      return;
    }
    Control.Switches switches = control.switches();
    if (control.band() == null && switches != null) {
      if (control.sensor() != null) {
        table.forbid("needs start and stop", "lag_starts", "start_spread");
      }
      if (switches.stop() == null) {
        table.forbid(
            "needs stop_switch, as one switch does not show where pumping must end",
            "max_standing");
      }
    }
    if (control.sign() > 0) {
      table.forbid("cleans a wet well, and this station fills; remove it", "pump_down");
    }
    if (sewage.startSpread() < 0) {
      table.error("start_spread", "must not be below zero");
    }
    if (sewage.startSpread() >= width(control)) {
      table.error(
          "start_spread",
          "must be less than the band between start and stop (" + format(width(control)) + ")");
    }
  }

  private static double width(Control of) {
    Control.Band band = of.band();
    return band == null || band.start() == band.stop()
        ? Double.NaN
        : Math.abs(band.stop() - band.start());
  }

  private void duty() {
    List<Pump> pumps = station.pumps();
    if (station.pipework().series()) {
      String why = "has no meaning for pumps in series, which all run together; remove it";
      table.forbid(why, "max_running", "stop_gap", "lag_switches", "lag_starts");
      station.panel().profiles().forEach(profile -> tableOf(profile).forbid(why, "max_running"));
      pumps.stream().filter(duty::isStandby).forEach(pump -> tableOf(pump).error("standby", why));
      return;
    }
    if (!pumps.isEmpty() && duty.dutyPumps(pumps).findAny().isEmpty()) {
      tableOf(pumps.get(0))
          .error("standby", "leaves no duty pump, as every pump is on standby; take it off one");
    }
    Map.of("lag_switches", duty.lagSwitches(), "lag_starts", duty.lagStarts())
        .forEach(
            (key, stages) -> {
              if (!pumps.isEmpty() && stages.size() >= pumps.size()) {
                table.error(
                    key,
                    "calls for "
                        + Text.count(stages.size() + 1, "pump")
                        + " with the lead, and the station has "
                        + pumps.size());
              }
            });
  }

  private void lagStarts() {
    Control.Band band = control.band();
    SensorSpec sensor = control.sensor();
    if (band == null || sensor == null || control.mode() == Control.Mode.SPEED) {
      return;
    }
    String side = control.sign() > 0 ? "below" : "above";
    double before = band.start();
    for (double lag : duty.lagStarts()) {
      if (control.sign() * (band.start() - lag) <= 0) {
        table.error(
            "lag_starts",
            format(lag)
                + " lies inside the band or past stop; a lag pump starts "
                + side
                + " start ("
                + format(band.start())
                + ")");
      } else if (control.sign() * (before - lag) <= 0) {
        table.error(
            "lag_starts",
            format(lag)
                + " must lie "
                + side
                + " the level before it ("
                + format(before)
                + "); list them as the pumps join");
      }
      ThresholdChecks.readable(table::error, "lag_starts", lag, sensor);
      ThresholdChecks.belowTheRim(
          station, table::error, "lag_starts", station.pipework().headM(sensor, lag));
      before = lag;
    }
  }

  private void overflow() {
    Section protection = root.table("protection");
    Limits limits = station.limits();
    ThresholdChecks.readable(
        protection::error, "overflow_level", sewage.overflowM(), limits.levelSensor());
    ThresholdChecks.belowTheRim(station, protection::error, "overflow_level", sewage.overflowM());
    if (Double.isFinite(limits.highLevelM()) && limits.highLevelM() > sewage.overflowM()) {
      protection.error("overflow_level", "must not be below high_level, which warns of it");
    }
  }

  /** Each float of the sequence hangs at a level of its own, and each button does one thing. */
  private void switchesHaveOneJob() {
    Map<SensorSpec, String> jobs = new HashMap<>();
    Control.Switches switches = control.switches();
    if (switches != null) {
      jobs.put(switches.start(), "control.start_switch");
      Optional.ofNullable(switches.stop()).ifPresent(stop -> jobs.put(stop, "control.stop_switch"));
    }
    duty.lagSwitches().forEach(lag -> claim(jobs, lag, table, "lag_switches"));
    PanelButtons buttons = station.panel().buttons();
    claim(jobs, buttons.test(), root.table("panel"), "test_switch");
    // One button may both silence and reset.
    if (!Objects.equals(buttons.silence(), buttons.reset())) {
      claim(jobs, buttons.silence(), root.table("panel"), "silence_switch");
    }
    claim(jobs, buttons.reset(), root.table("panel"), "reset_switch");
  }

  private static void claim(
      Map<SensorSpec, String> jobs, @Nullable SensorSpec contact, Section section, String key) {
    if (contact != null && jobs.putIfAbsent(contact, section.pathOf(key)) != null) {
      section.error(
          key,
          contact.name() + " is already in " + jobs.get(contact) + "; give each its own switch");
    }
  }

  private void profile(OperatingProfile profile) {
    Section own = tableOf(profile);
    Control moved = profile.control();
    SensorSpec sensor = control.sensor();
    List<String> given = Stream.of("setpoint", "start", "stop").filter(own::has).toList();
    if (sensor == null || given.isEmpty() || moved.equals(control)) {
      return;
    }
    // A value that the profile does not give is blamed on one that it does.
    BiConsumer<String, String> errors =
        (key, message) ->
            own.error(
                given.contains(key) ? key : given.get(0),
                given.contains(key) ? message : "with this, " + key + " " + message);
    new ThresholdChecks(station.with(moved), root, errors).report(sensor);
    Control.Band band = moved.effectiveBand();
    if (control.sign() * (band.stop() - band.start()) < 0) {
      errors.accept(
          "start",
          "must be "
              + (control.sign() > 0 ? "below" : "above")
              + " stop ("
              + format(band.stop())
              + "), as in [control]");
    }
    if (!duty.lagStarts().isEmpty()
        && control.sign() * (band.start() - duty.lagStarts().get(0)) <= 0) {
      errors.accept(
          "start",
          "puts control.lag_starts (" + format(duty.lagStarts().get(0)) + ") inside the band");
    }
    if (sewage.startSpread() >= width(moved)) {
      errors.accept("start", "leaves a band that is no wider than control.start_spread");
    }
    if (station.storage() instanceof Accumulator.Vessel vessel
        && sensor.measure() == Measure.PRESSURE
        && vessel.prechargePa() >= band.stop()) {
      errors.accept(
          "stop",
          "must be above storage.precharge ("
              + format(vessel.prechargePa())
              + "), or the vessel takes no water");
    }
  }

  private void alarm(CustomAlarm alarm) {
    Section own = root.table("alarms").table(alarm.name());
    ThresholdChecks.readable(own::error, "above", alarm.above(), alarm.sensor());
    ThresholdChecks.readable(own::error, "below", alarm.below(), alarm.sensor());
    if (alarm.below() >= alarm.above()) {
      own.error("below", "must be less than above, or the alarm would always stand");
    }
  }

  private Section tableOf(OperatingProfile profile) {
    return root.table("profiles").table(profile.name());
  }

  private Section tableOf(Pump pump) {
    return root.table("pumps").table(pump.name());
  }

  private String format(double value) {
    return Objects.requireNonNull(control.sensor()).format(value);
  }
}
