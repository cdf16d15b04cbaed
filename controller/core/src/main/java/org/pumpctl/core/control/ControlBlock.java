package org.pumpctl.core.control;

import org.pumpctl.core.control.estimate.CompensatedSetpoint;
import org.pumpctl.core.control.estimate.DemandObserver;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.control.stage.LoadShareOptimizer;
import org.pumpctl.core.control.surge.LowFlowSurgeLimiter;
import org.pumpctl.core.dispatch.PumpGroup;
import org.pumpctl.core.dispatch.Request;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.DutyRules;

/**
 * A part of control, with what all parts share: the settings, the pumps, their model and the
 * estimates. The outermost block makes these, and every other takes them from its owner. The
 * setpoint and the band are those of {@link #target}, as a profile may move the file's.
 */
public abstract class ControlBlock {
  /** With pumps in series taken as one. */
  public final Station station;

  public final Control control;
  public final DutyRules dutyRules;
  public final Pipework pipework;
  public final Circuit circuit;
  public final Tuning tuning;

  /** What an average pump gives alone. */
  public final double unitM3s;

  public final PumpGroup group;
  public final PumpModel model;
  public final DemandObserver observer;
  public final CompensatedSetpoint target;
  public final LowFlowSurgeLimiter surgeLimiter;
  public final LoadShareOptimizer loadShare;
  public final ReasonText text;

  ControlBlock(PumpGroup group) {
    this.group = group;
    station = group.station;
    control = station.control();
    dutyRules = station.panel().duty();
    pipework = station.pipework();
    circuit = new Circuit(station);
    tuning = new Tuning(station, circuit);
    unitM3s = tuning.unitM3s;
    model = new PumpModel(station, circuit, group.all());
    observer = new DemandObserver(group, circuit, model, tuning);
    target = new CompensatedSetpoint(control, circuit, tuning, observer);
    surgeLimiter = new LowFlowSurgeLimiter(group, model, observer);
    loadShare = new LoadShareOptimizer(tuning, group, model, surgeLimiter);
    text = new ReasonText(station, observer);
  }

  protected ControlBlock(ControlBlock owner) {
    station = owner.station;
    control = owner.control;
    dutyRules = owner.dutyRules;
    pipework = owner.pipework;
    circuit = owner.circuit;
    tuning = owner.tuning;
    unitM3s = owner.unitM3s;
    group = owner.group;
    model = owner.model;
    observer = owner.observer;
    target = owner.target;
    surgeLimiter = owner.surgeLimiter;
    loadShare = owner.loadShare;
    text = owner.text;
  }

  /** Opens a cycle that goes on to stop. From the next scan on, the usual strategy runs it. */
  protected Request runToStop(String purpose) {
    return Request.of(Math.max(1, group.staged()))
        .toStop(purpose)
        .keepingSpeeds()
        .saying("Pumping until the water is at stop");
  }
}
