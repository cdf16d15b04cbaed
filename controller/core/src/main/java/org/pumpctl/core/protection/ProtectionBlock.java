package org.pumpctl.core.protection;

import org.pumpctl.core.dispatch.PumpGroup;
import org.pumpctl.core.protection.alarm.Annunciator;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.FaultResponses;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.DutyRules;

/**
 * A part of protection, with what all parts share: the settings, the scan and the annunciator. The
 * outermost block makes these, and every other takes them from its owner.
 */
public abstract class ProtectionBlock {
  public final NominalModel model;
  public final PumpGroup group;
  public final Annunciator annunciator;

  /** With pumps in series taken as one. */
  public final Station station;

  public final Control control;
  public final Limits limits;
  public final FaultResponses faultResponses;
  public final DutyRules dutyRules;
  public final Pipework pipework;
  public final Circuit circuit;

  ProtectionBlock(NominalModel model, Annunciator annunciator) {
    this.model = model;
    this.annunciator = annunciator;
    group = model.group;
    station = group.station;
    control = station.control();
    dutyRules = station.panel().duty();
    pipework = station.pipework();
    limits = station.limits();
    faultResponses = limits.faultResponses();
    circuit = model.circuit;
  }

  protected ProtectionBlock(ProtectionBlock owner) {
    this(owner.model, owner.annunciator);
  }
}
