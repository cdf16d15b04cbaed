package org.pumpctl.model.config.check;

import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.PanelKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.PanelOutput;
import org.pumpctl.model.toml.Section;

/** Checks the timed duties and the outputs' timers against the rest of the file. */
public record DutyChecks(Station station, Section root) {
  /** Finds contradictions, in the manner of {@link Contradictions}. */
  public void report() {
    Control control = station.control();
    Section table = root.table("control");
    if (table.table("pump_down").exists()) {
      root.need(ControlKeys.PUMP_DOWN_EVERY, "the time between two, as in \"1 d\"");
    }
    if (control.sign() > 0) {
      table.forbid("cleans a wet well, and this station fills; remove it", "pump_down");
    }
    Control.Switches switches = control.switches();
    if (control.band() == null && control.mode() == Control.Mode.SPEED) {
      String why = "needs start and stop, as nothing else shows where pumping must end";
      root.forbid(why, ControlKeys.MAX_STANDING);
      table.forbid(why, "pump_down");
      table.forbid(why, "dose");
    } else if (control.band() == null && switches != null && switches.stop() == null) {
      root.forbid(
          "needs stop_switch, as one switch does not show where pumping must end",
          ControlKeys.MAX_STANDING);
    }
    if (table.table("dose").exists()) {
      dose();
    }
    station.panel().outputs().forEach(this::output);
  }

  private void dose() {
    root.need(ControlKeys.DOSE_RUN, "the length of a dose, as in \"2 min\"");
    root.need(ControlKeys.DOSE_EVERY, "the time from one to the next, as in \"2 h\"");
    double runS = station.panel().times().get(ControlKeys.DOSE_RUN);
    if (Double.isFinite(runS) && runS >= station.panel().times().get(ControlKeys.DOSE_EVERY)) {
      root.error(
          ControlKeys.DOSE_RUN,
          "must be shorter than every, which counts from the beginning of a dose");
    }
    if (station.pumps().stream().anyMatch(pump -> pump.limits().minRunS() > runS)) {
      root.error(
          ControlKeys.DOSE_RUN,
          "is shorter than a pump's min_run, so each dose would be too large; shorten min_run");
    }
    if (station.storage() instanceof Accumulator.Vessel) {
      root.table("control").forbid("needs a tank, as a vessel cannot wait for a dose", "dose");
    }
  }

  private void output(PanelOutput output) {
    Section table = root.table("outputs", output.name());
    PanelOutput.Timing timing = output.timing();
    if (timing.maxOnS() <= timing.beforeS() + timing.afterS()) {
      table.error(PanelKeys.MAX_ON, "must be longer than before and after together");
    }
    if (station.pumps().stream().anyMatch(pump -> pump.name().equals(output.name()))) {
      table.forbid(
          "would raise an alarm with the name of a pump; give this output another name",
          PanelKeys.MAX_ON);
    }
  }
}
