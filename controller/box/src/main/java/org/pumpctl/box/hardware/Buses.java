package org.pumpctl.box.hardware;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.modbus.Bus;
import org.pumpctl.hal.modbus.link.Link;
import org.pumpctl.hal.modbus.link.SerialLine;
import org.pumpctl.model.station.Wiring;

/** The Modbus lines that something is wired to. */
final class Buses {
  /** Even a slow station polls this often, to stay well inside a drive's comm-loss time. */
  static final double LONGEST_PERIOD_S = 0.2;

  /** The most that a process which is ending waits for its buses. */
  private static final double CLOSING_S = 8;

  private final Wiring wiring;
  private final double periodS;
  private final Map<String, Bus> buses = new LinkedHashMap<>();

  Buses(Wiring wiring, double scanS) {
    this.wiring = wiring;
    periodS = Math.min(scanS, LONGEST_PERIOD_S);
  }

  Bus get(String name) {
    return buses.computeIfAbsent(
        name,
        any -> new Bus(name, link(Objects.requireNonNull(wiring.buses().get(name))), periodS));
  }

  private static Link link(Wiring.Bus bus) {
    if (bus instanceof Wiring.SerialBus line) {
      return Link.serial(
          new SerialLine(
              line.port(),
              line.baud(),
              SerialLine.Parity.valueOf(line.parity().name()),
              line.stopBits(),
              line.echo(),
              SerialLine.Direction.valueOf(line.direction().name())),
          line.timeoutS());
    }
    Wiring.NetworkBus network = (Wiring.NetworkBus) bus;
    return Link.network(network.host(), network.port(), network.rtuFraming(), network.timeoutS());
  }

  Collection<Bus> all() {
    return buses.values();
  }

  /** A failed poll fails its readings at once, so age matters only when others hold up the bus. */
  double slackS() {
    return 4 * wiring.buses().values().stream().mapToDouble(Wiring.Bus::timeoutS).max().orElse(0);
  }

  /** Turns off the outputs of all buses at the same time, and waits for that. */
  void close() {
    buses.values().forEach(Bus::close);
    double deadlineS = Clock.SYSTEM.nowS() + CLOSING_S;
    buses.values().forEach(bus -> bus.awaitClosed(deadlineS));
  }
}
