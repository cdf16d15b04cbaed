package org.pumpctl.cli.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.cli.Terminal;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.model.station.panel.DutyRules;
import org.pumpctl.model.station.panel.DutyTimes;
import org.pumpctl.model.station.panel.OperatingProfile;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.station.panel.TimeWindow;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/** Says back what a station file's panel settings were understood to mean. */
record PanelSummary(Terminal terminal, Station station) {

  void print() {
    if (station.storage() instanceof Accumulator.Tank tank && tank.shape() != null) {
      terminal.row(
          "tank",
          "holds "
              + station.units().bulk().format(tank.volumeM3(tank.heightM()))
              + " at "
              + station.units().format(Dimension.LENGTH, tank.heightM()));
    }
    duty(station.panel().duty());
    times(station.panel().times());
    station.sensors().forEach(this::input);
    station.panel().profiles().forEach(this::profile);
    station
        .panel()
        .alarms()
        .forEach(
            alarm ->
                terminal.row(
                    "alarm",
                    alarm.name()
                        + ", "
                        + (alarm.critical() ? "critical" : "a warning")
                        + ": "
                        + alarm.message()));
    station.panel().outputs().forEach(this::output);
  }

  private void duty(DutyRules duty) {
    List<String> lags =
        Stream.concat(
                duty.lagStarts().stream().map(value -> "at " + format(value)),
                duty.lagSwitches().stream().map(lag -> "on " + lag.name()))
            .toList();
    if (!lags.isEmpty()) {
      terminal.row("lag", "starts " + String.join(", ", lags));
    }
    if (duty.maxRunning() < station.pumps().size()) {
      terminal.row("duty", "at most " + Text.count(duty.maxRunning(), "pump") + " at once");
    }
  }

  private void times(DutyTimes times) {
    Function<Key.Quantity, String> time = key -> Text.duration(times.get(key));
    if (Double.isFinite(times.get(ControlKeys.MAX_STANDING))) {
      terminal.row(
          "standing", "pumped after " + time.apply(ControlKeys.MAX_STANDING) + " at the latest");
    }
    if (Double.isFinite(times.get(ControlKeys.PUMP_DOWN_EVERY))) {
      terminal.row(
          "pump-down",
          time.apply(ControlKeys.PUMP_DOWN_RUN_ON)
              + " past stop, every "
              + time.apply(ControlKeys.PUMP_DOWN_EVERY));
    }
    if (times.get(ControlKeys.FLUSH) > 0) {
      terminal.row("flush", time.apply(ControlKeys.FLUSH) + " at full speed, at each start");
    }
    if (Double.isFinite(times.get(ControlKeys.DOSE_RUN))) {
      terminal.row(
          "doses",
          time.apply(ControlKeys.DOSE_RUN) + " every " + time.apply(ControlKeys.DOSE_EVERY));
    }
  }

  private void input(SensorSpec sensor) {
    SensorSpec source = station.sourceOf(sensor);
    SensorSpec.Contact contact = sensor.contact();
    if (sensor.derived()) {
      terminal.row(
          "switch",
          "%s is active from %s %s to %s, until it is back at %s"
              .formatted(
                  sensor.name(),
                  source.name(),
                  contact.on() > contact.off() ? "rising" : "falling",
                  source.format(contact.on()),
                  source.format(contact.off())));
    } else if (sensor.input() instanceof Networked input) {
      terminal.row(
          "network",
          sensor.name() + " fails after " + Text.duration(input.maxAgeS()) + " with no message");
    }
  }

  private void profile(OperatingProfile profile) {
    List<String> effects = new ArrayList<>();
    Control control = profile.control();
    Control.Band band = control.band();
    if (profile.pause()) {
      effects.add("paused");
    }
    if (!control.equals(station.control())) {
      Stream.of(
              Double.isNaN(control.setpoint()) ? "" : "holds " + format(control.setpoint()),
              band == null ? "" : "from " + format(band.start()) + " to " + format(band.stop()))
          .filter(text -> !text.isEmpty())
          .forEach(effects::add);
    }
    if (profile.maxRunning() != station.panel().duty().maxRunning()) {
      effects.add("at most " + Text.count(profile.maxRunning(), "pump"));
    }
    TimeWindow window = profile.window();
    SensorSpec contact = profile.contact();
    terminal.row(
        "profile",
        profile.name()
            + (window == null ? "" : ", " + window.describe())
            + (contact == null ? "" : ", while " + contact.name() + " is active")
            + ": "
            + (effects.isEmpty() ? "as with no profile" : String.join(", ", effects)));
  }

  private void output(PanelOutput output) {
    SensorSpec contact = output.contact();
    PanelOutput.Timing timing = output.timing();
    terminal.row(
        "output",
        output.name()
            + " is on "
            + switch (output.shows()) {
              case ALARM -> "in a critical alarm";
              case HORN -> "in a critical alarm, until it is silenced";
              case HEALTHY -> "while the controller runs with no critical alarm";
              case RUNNING ->
                  station.pumps().stream()
                      .filter(pump -> (output.pumps() & pump.bit()) != 0)
                      .map(Pump::name)
                      .collect(Collectors.joining(" or ", "while ", " runs"));
              case CODES -> "for " + String.join(" or ", output.codes());
              case SWITCH -> "";
            }
            + (contact == null
                ? ""
                : (output.shows() == PanelOutput.Shows.SWITCH ? "" : ", and only ")
                    + "while "
                    + contact.name()
                    + " is active")
            + (timing.beforeS() == 0 ? "" : ", from " + Text.duration(timing.beforeS()) + " before")
            + (timing.afterS() == 0 ? "" : ", until " + Text.duration(timing.afterS()) + " after")
            + (Double.isInfinite(timing.maxOnS())
                ? ""
                : ", for at most " + Text.duration(timing.maxOnS())));
  }

  private String format(double value) {
    return Objects.requireNonNull(station.control().sensor()).format(value);
  }
}
