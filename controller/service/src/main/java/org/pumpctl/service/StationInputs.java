package org.pumpctl.service;

import org.pumpctl.box.hardware.NetworkInputs;
import org.pumpctl.core.state.State;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.link.input.BrokerInputs;
import org.pumpctl.link.input.Payloads;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.input.Networked;

/**
 * A station's sensors on the network. Those of a station that runs in this process are read
 * directly.
 */
final class StationInputs implements NetworkInputs, AutoCloseable {
  /**
   * A station that has not scanned for this many of its periods, or for this many seconds, has
   * stopped.
   */
  private static final double MISSED = 3;

  private final Host host;
  private final BrokerInputs broker;

  StationInputs(Host host, Station station) {
    this.host = host;
    broker = new BrokerInputs(station, Clock.SYSTEM);
  }

  @Override
  public Sensor open(SensorSpec spec) {
    Sensor remote = broker.open(spec);
    if (!(spec.input() instanceof Networked.OtherStation other)) {
      return remote;
    }
    return () -> {
      Host.Scanned last = host.scans.get(other.station());
      return last == null ? remote.read() : read(last, other, spec.measure());
    };
  }

  private static Reading read(Host.Scanned last, Networked.OtherStation other, Measure measure) {
    Station source = last.state().station();
    SensorSpec sensor =
        source.sensor(other.sensor()).filter(each -> each.measure() == measure).orElse(null);
    if (sensor == null) {
      return Payloads.wrongKind(other, measure);
    }
    double value = last.state().inputs().value(sensor);
    double ageS = Clock.SYSTEM.nowS() - last.atS();
    return Double.isNaN(value)
        ? Payloads.unread(other)
        : Reading.good(value, ageS < MISSED * Math.max(1, source.scanS()) ? 0 : ageS);
  }

  void start() {
    broker.start();
  }

  /** Offers a scan's readings to the other stations, and follows its settings. */
  void scanned(State state) {
    broker.follow(state.station());
    if (host.several()) {
      host.scans.put(state.station().id(), new Host.Scanned(state, Clock.SYSTEM.nowS()));
    }
  }

  @Override
  public void close() {
    broker.close();
  }
}
