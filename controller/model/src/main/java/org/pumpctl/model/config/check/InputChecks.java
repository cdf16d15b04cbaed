package org.pumpctl.model.config.check;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.PanelKeys;
import org.pumpctl.model.key.PortKeys;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.toml.Section;

/** Checks the inputs that follow another sensor, or come over the network. */
public record InputChecks(Station station, Section root) {
  /** Finds contradictions, in the manner of {@link Contradictions}. */
  public void report() {
    for (SensorSpec sensor : station.sensors()) {
      Section input = inputOf(sensor);
      if (sensor.derived()) {
        ThresholdChecks thresholds = new ThresholdChecks(station, root, input::error);
        thresholds.readable(PortKeys.ON, sensor.contact().on(), station.sourceOf(sensor));
        thresholds.readable(PortKeys.OFF, sensor.contact().off(), station.sourceOf(sensor));
      } else if (sensor.input() instanceof Networked.Topic && !root.table("mqtt").exists()) {
        input.error(PortKeys.TOPIC, "needs a broker; add [mqtt] with its url");
      } else if (sensor.input() instanceof Networked.OtherStation other
          && other.station().equals(station.id())) {
        input.error(
            PortKeys.STATION, "is this station's own id; name the station that has the sensor");
      }
    }
  }

  /** Warns of a file that leaves the water to the network. */
  public void advise() {
    for (SensorSpec sensor : station.sensors()) {
      if (sensor.input() instanceof Networked.OtherStation other && station.mqtt() == null) {
        inputOf(sensor)
            .warn(
                PortKeys.STATION,
                "with no [mqtt], this is read only while "
                    + other.station()
                    + " runs in the same process");
      }
    }
    Control control = station.control();
    Control.Switches switches = control.switches();
    Limits limits = station.limits();
    boolean localSwitches =
        switches != null
            && local(switches.start())
            && (switches.stop() == null || local(switches.stop()));
    boolean safeguarded =
        local(control.sensor())
            || local(control.backup())
            || localSwitches
            || local(control.sign() > 0 ? limits.lowLevelSwitch() : limits.highLevelSwitch())
            || limits.faultResponses().stated().onSensorFault();
    if (!safeguarded) {
      root.warn(
          control.sensor() == null ? ControlKeys.START_SWITCH : ControlKeys.SENSOR,
          "comes over the network, and a lost link would stop the pumps; to keep the water on, add on_sensor_fault = \"timed\", or a backup_sensor or floats that are wired to this box");
    }
    if (control.sensor() != null
        && control.sensor().networked()
        && new Circuit(station).isPressurised()) {
      root.warn(
          ControlKeys.SENSOR,
          "comes over the network, which is too slow and unsure for a pressure in a closed main; wire it to this box");
    }
    for (PanelOutput output : station.panel().outputs()) {
      SensorSpec contact = output.contact();
      if (contact != null && !local(contact) && output.shows() == PanelOutput.Shows.RUNNING) {
        root.table("outputs", output.name())
            .warn(
                PanelKeys.OUTPUT_SWITCH,
                "comes over the network, so it may be minutes old; as proof of flow, use a switch or a meter that is wired to this box");
      }
    }
  }

  private boolean local(@Nullable SensorSpec sensor) {
    return sensor != null && !station.sourceOf(sensor).networked();
  }

  private Section inputOf(SensorSpec sensor) {
    return root.table("sensors", sensor.name()).table("input");
  }
}
