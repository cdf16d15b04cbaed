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
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PanelKeys;
import org.pumpctl.model.key.ProtectionKeys;
import org.pumpctl.model.key.PumpKeys;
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
  private final ThresholdChecks thresholds;

  public PanelContradictions(Station station, Section root) {
    this.station = station;
    this.root = root;
    thresholds = new ThresholdChecks(station, root, root::error);
    control = station.control();
    duty = station.panel().duty();
    sewage = station.panel().sewage();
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
      root.forbid(
          "needs mode = \"pulse\"; in speed mode the demand decides when pumps start",
          ControlKeys.START_SPREAD);
    }
    if (control.band() == null && control.sensor() != null) {
      root.forbid("needs start and stop", ControlKeys.LAG_STARTS, ControlKeys.START_SPREAD);
    }

    if (sewage.startSpread() < 0) {
      root.error(ControlKeys.START_SPREAD, "must not be below zero");
    }
    if (sewage.startSpread() >= width(control)) {
      root.error(
          ControlKeys.START_SPREAD,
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
      root.forbid(
          why,
          ControlKeys.MAX_RUNNING,
          ControlKeys.STOP_GAP,
          ControlKeys.LAG_SWITCHES,
          ControlKeys.LAG_STARTS);
      for (OperatingProfile profile : station.panel().profiles()) {
        tableOf(profile).forbid(why, PanelKeys.MAX_RUNNING);
      }
      pumps.forEach(pump -> roles(pump).forEach(role -> tableOf(pump).error(role, why)));
      return;
    }
    if (!pumps.isEmpty() && duty.dutyPumps(pumps).findAny().isEmpty()) {
      tableOf(pumps.get(0))
          .error(
              roles(pumps.get(0)).get(0),
              "leaves no duty pump, as every pump is on standby or a jockey; take it off one");
    }
    for (Pump pump : pumps) {
      if (duty.isJockey(pump) && duty.isStandby(pump)) {
        tableOf(pump).error(PumpKeys.JOCKEY, "does not go with standby or battery; keep one");
      } else if (duty.isJockey(pump)
          && control.band() == null
          && !(control.mode() == Control.Mode.PULSE && control.switches() != null)) {
        tableOf(pump)
            .error(PumpKeys.JOCKEY, "needs control.start and control.stop, between which it runs");
      }
    }
    enoughPumps(ControlKeys.LAG_SWITCHES, duty.lagSwitches().size());
    enoughPumps(ControlKeys.LAG_STARTS, duty.lagStarts().size());
  }

  /** The keys that take a pump out of the duty rotation. */
  private List<Key.Flag> roles(Pump pump) {
    return Stream.of(PumpKeys.STANDBY, PumpKeys.BATTERY, PumpKeys.JOCKEY)
        .filter(tableOf(pump)::get)
        .toList();
  }

  private void enoughPumps(Key key, int lags) {
    int pumps = station.pumps().size();
    if (pumps > 0 && lags >= pumps) {
      root.error(
          key,
          "calls for %s with the lead, and the station has %s"
              .formatted(Text.count(lags + 1, "pump"), pumps));
    }
  }

  private void lagStarts() {
    Control.Band band = control.band();
    SensorSpec sensor = control.sensor();
    if (band == null || sensor == null) {
      return;
    }
    String side = startSide();
    double before = band.start();
    for (double lag : duty.lagStarts()) {
      if (control.sign() * (band.start() - lag) <= 0) {
        root.error(
            ControlKeys.LAG_STARTS,
            "%s lies inside the band or past stop; a lag pump starts %s start (%s)"
                .formatted(format(lag), side, format(band.start())));
      } else if (control.sign() * (before - lag) <= 0) {
        root.error(
            ControlKeys.LAG_STARTS,
            "%s must lie %s the level before it (%s); list them as the pumps join"
                .formatted(format(lag), side, format(before)));
      }
      thresholds.readable(ControlKeys.LAG_STARTS, lag, sensor);
      thresholds.belowTheRim(ControlKeys.LAG_STARTS, station.pipework().headM(sensor, lag));
      before = lag;
    }
  }

  private String startSide() {
    return control.sign() > 0 ? "below" : "above";
  }

  private void overflow() {
    Limits limits = station.limits();
    thresholds.readable(ProtectionKeys.OVERFLOW_LEVEL, sewage.overflowM(), limits.levelSensor());
    thresholds.belowTheRim(ProtectionKeys.OVERFLOW_LEVEL, sewage.overflowM());
    if (Double.isFinite(limits.highLevelM()) && limits.highLevelM() > sewage.overflowM()) {
      root.error(ProtectionKeys.OVERFLOW_LEVEL, "must not be below high_level, which warns of it");
    }
  }

  /** Each float of the sequence hangs at a level of its own, and each button does one thing. */
  private void switchesHaveOneJob() {
    Map<SensorSpec, String> jobs = new HashMap<>();
    Control.Switches switches = control.switches();
    if (switches != null) {
      jobs.put(switches.start(), ControlKeys.START_SWITCH.path());
      Optional.ofNullable(switches.stop())
          .ifPresent(stop -> jobs.put(stop, ControlKeys.STOP_SWITCH.path()));
    }
    duty.lagSwitches().forEach(lag -> claim(jobs, lag, ControlKeys.LAG_SWITCHES));
    PanelButtons buttons = station.panel().buttons();
    claim(jobs, buttons.test(), PanelKeys.TEST_SWITCH);
    // One button may both silence and reset.
    if (!Objects.equals(buttons.silence(), buttons.reset())) {
      claim(jobs, buttons.silence(), PanelKeys.SILENCE_SWITCH);
    }
    claim(jobs, buttons.reset(), PanelKeys.RESET_SWITCH);
  }

  private void claim(Map<SensorSpec, String> jobs, @Nullable SensorSpec contact, Key key) {
    if (contact != null && jobs.putIfAbsent(contact, key.path()) != null) {
      root.error(
          key,
          contact.name() + " is already in " + jobs.get(contact) + "; give each its own switch");
    }
  }

  private void profile(OperatingProfile profile) {
    Section own = tableOf(profile);
    Control moved = profile.control();
    SensorSpec sensor = control.sensor();
    List<Key> given =
        Stream.of(PanelKeys.SETPOINT, PanelKeys.START, PanelKeys.STOP).filter(own::has).toList();
    if (sensor == null || given.isEmpty() || moved.equals(control)) {
      return;
    }
    // A value that the profile does not give is blamed on one that it does.
    BiConsumer<Key, String> errors =
        (key, message) -> {
          boolean gives = given.stream().anyMatch(each -> each.name().equals(key.name()));
          own.error(
              gives ? key : given.get(0),
              gives ? message : "with this, " + key.name() + " " + message);
        };
    new ThresholdChecks(station.with(moved), root, errors).report(sensor);
    Control.Band band = moved.effectiveBand();
    if (control.sign() * (band.stop() - band.start()) < 0) {
      errors.accept(
          ControlKeys.START,
          "must be " + startSide() + " stop (" + format(band.stop()) + "), as in [control]");
    }
    if (!duty.lagStarts().isEmpty()
        && control.sign() * (band.start() - duty.lagStarts().get(0)) <= 0) {
      errors.accept(
          ControlKeys.START,
          "puts control.lag_starts (" + format(duty.lagStarts().get(0)) + ") inside the band");
    }
    if (sewage.startSpread() >= width(moved)) {
      errors.accept(ControlKeys.START, "leaves a band that is no wider than control.start_spread");
    }
    if (station.storage() instanceof Accumulator.Vessel vessel
        && sensor.measure() == Measure.PRESSURE
        && vessel.prechargePa() >= band.stop()) {
      errors.accept(
          ControlKeys.STOP,
          "must be above storage.precharge (%s), or the vessel takes no water"
              .formatted(format(vessel.prechargePa())));
    }
  }

  private void alarm(CustomAlarm alarm) {
    Section own = root.table("alarms", alarm.name());
    ThresholdChecks limits = new ThresholdChecks(station, root, own::error);
    limits.readable(PanelKeys.ABOVE, alarm.above(), alarm.sensor());
    limits.readable(PanelKeys.BELOW, alarm.below(), alarm.sensor());
    if (alarm.below() >= alarm.above()) {
      own.error(PanelKeys.BELOW, "must be less than above, or the alarm would always stand");
    }
  }

  private Section tableOf(OperatingProfile profile) {
    return root.table("profiles", profile.name());
  }

  private Section tableOf(Pump pump) {
    return root.table("pumps", pump.name());
  }

  private String format(double value) {
    return Objects.requireNonNull(control.sensor()).format(value);
  }
}
