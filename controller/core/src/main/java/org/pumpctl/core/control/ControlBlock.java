package org.pumpctl.core.control;

import java.util.List;
import org.pumpctl.core.control.estimate.CompensatedSetpoint;
import org.pumpctl.core.control.estimate.DemandObserver;
import org.pumpctl.core.control.estimate.PumpModel;
import org.pumpctl.core.control.estimate.Tuning;
import org.pumpctl.core.control.onoff.PumpingCycle;
import org.pumpctl.core.control.pump.PumpGroup;
import org.pumpctl.core.control.stage.LoadShareOptimizer;
import org.pumpctl.core.control.surge.LowFlowSurgeLimiter;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.DutyRules;

/**
 * A part of control, with what all parts share: the settings, the pumps, their model and the
 * estimates. The outermost block makes these, and every other takes them from its owner.
 */
public abstract class ControlBlock {
  /** With pumps in series taken as one. */
  public final Station station;

  public final Control control;
  public final Control.Band band;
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
  public final PumpingCycle cycle;

  /** The links are those of a station whose one pump stands for a chain; else there are none. */
  ControlBlock(Station station, List<Motor> links) {
    this.station = station;
    control = station.control();
    dutyRules = station.panel().duty();
    pipework = station.pipework();
    band = control.effectiveBand();
    circuit = new Circuit(station);
    tuning = Tuning.of(station, circuit);
    unitM3s = tuning.unitFlowM3s();
    group = new PumpGroup(station, links);
    model = new PumpModel(station, circuit, group.all());
    observer = new DemandObserver(station, circuit, model, tuning);
    target = new CompensatedSetpoint(station, circuit, tuning, observer);
    surgeLimiter = new LowFlowSurgeLimiter(station, links, model, observer.holdsPressure());
    loadShare = new LoadShareOptimizer(tuning, group, model, surgeLimiter);
    text = new ReasonText(station, observer);
    cycle = new PumpingCycle();
  }

  protected ControlBlock(ControlBlock owner) {
    station = owner.station;
    control = owner.control;
    band = owner.band;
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
    cycle = owner.cycle;
  }
}
