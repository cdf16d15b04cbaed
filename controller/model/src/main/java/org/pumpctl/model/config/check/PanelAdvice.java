package org.pumpctl.model.config.check;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.PanelKeys;
import org.pumpctl.model.station.AlarmLimits;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;

/** Warns of the panel's settings that are valid, but will not do what they seem to. */
public record PanelAdvice(Station station, Section root) {
  /** A pump with less than this share of the largest one's flow adds little beside that. */
  private static final double JOCKEY_SIZE = 0.3;

  public void give() {
    for (Pump pump : station.pumps()) {
      if (pump.options().submersible()) {
        Submersible.advise(pump, root.table("pumps", pump.name()));
      }
    }
    lagPumps();
    station.pumps().forEach(this::neverChosen);

    station.panel().profiles().forEach(this::profile);
    for (PanelOutput output : station.panel().outputs()) {
      if (output.shows() == PanelOutput.Shows.HORN && station.panel().buttons().silence() == null) {
        root.table("outputs", output.name())
            .warn(
                PanelKeys.SHOWS,
                "no button silences this horn, so only pumpctl alarms --acknowledge does; add panel.silence_switch");
      }
    }
  }

  /** A pump that is too weak for the usual head is {@link Advice}'s to name. */
  private void neverChosen(Pump pump) {
    DutyRules duty = station.panel().duty();
    Control control = station.control();
    Circuit circuit = new Circuit(station);
    Section pumps = root.table("pumps");
    Control.Band band = control.band();
    if (duty.isJockey(pump) && band != null) {
      double liftM = circuit.liftM(circuit.storageHeadM(band.stop()), circuit.usualSuctionM());
      if (pump.flowM3s(pump.maxSpeed(), liftM) <= 0) {
        pumps.warn(
            pump.name(), "is a jockey that cannot reach stop, so it would never rest; lower stop");
      }
    }
    if (control.mode() != Control.Mode.SPEED
        || pump.hasDrive()
        || duty.isStandby(pump)
        || duty.isJockey(pump)
        || station.pipework().series()) {
      return;
    }
    if (duty.maxRunning() == 1) {
      pumps.warn(
          pump.name(),
          "is never chosen, as speed mode keeps a drive running and max_running allows no pump beside it; make it a standby or a jockey");
    } else if (circuit.nominalFlowM3s(List.of(pump)) < JOCKEY_SIZE * circuit.largestFlowM3s()) {
      pumps.warn(
          pump.name(),
          "is never chosen to run alone, as speed mode keeps a drive running; if it is meant for small demand, add jockey = true");
    }
  }

  private void lagPumps() {
    DutyRules duty = station.panel().duty();
    int most = duty.maxRunning();
    for (OperatingProfile profile : station.panel().profiles()) {
      most = Math.max(most, profile.maxRunning());
    }
    int allowed = (int) Math.min(most, duty.dutyPumps(station.pumps()).count());
    mayRun(ControlKeys.LAG_SWITCHES, duty.lagSwitches().size(), allowed);
    mayRun(ControlKeys.LAG_STARTS, duty.lagStarts().size(), allowed);
    AlarmLimits reach = AlarmLimits.of(station, new Circuit(station));
    if (station.control().measures(Measure.LEVEL)
        && duty.lagStarts().stream()
            .anyMatch(lag -> station.control().sign() * (reach.pastStart() - lag) > 0)) {
      root.warn(
          ControlKeys.LAG_STARTS,
          "lies beyond the level alarm, at which every pump starts in any case");
    }
  }

  private void mayRun(Key key, int lags, int allowed) {
    if (lags >= allowed) {
      root.warn(
          key,
          "calls for %s, but max_running or standby lets only %s run"
              .formatted(Text.count(lags + 1, "pump"), allowed));
    }
  }

  private void profile(OperatingProfile profile) {
    Section table = root.table("profiles", profile.name());
    Control control = station.control();
    Limits limits = station.limits();
    if (profile.pause()
        && control.sensor() == null
        && Stream.of(
                control.sign() > 0 ? limits.lowLevelSwitch() : limits.highLevelSwitch(),
                limits.levelSensor(),
                limits.pressureSensor())
            .allMatch(Objects::isNull)) {
      table.warn(
          PanelKeys.PAUSE,
          "no alarm could call the pumps out of this pause; add an alarm float under [protection]");
    }
    if (!profile.control().equals(control)) {
      new Advice(station.with(profile.control()), root).ofProfile(table);
    }
  }
}
