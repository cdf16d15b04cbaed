package org.pumpctl.hal.modbus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.modbus.link.Link;
import org.pumpctl.hal.modbus.link.NoContact;
import org.pumpctl.hal.modbus.link.OutstandingRequests;
import org.pumpctl.hal.modbus.link.Reply;
import org.pumpctl.hal.modbus.link.Request;

/**
 * One device on a bus, with everything that lives in it. While it is silent it is asked less often.
 */
public final class Unit implements Endpoint {
  /** Longer than any reply is waited for, so that a rest ends with nothing owed. */
  private static final double LONGEST_REST_S = OutstandingRequests.LATEST_S + 0.5;

  private final int address;
  private final Link link;
  private final Clock clock;
  private final List<Polled> polled = new ArrayList<>();
  private final List<Actuator> actuators = new ArrayList<>();
  private final RegisterSensors sensors;
  private Map<Integer, String> exceptions = Map.of();
  private double gapS;
  private boolean sound;
  private int silences;
  private double restsUntilS = Double.NEGATIVE_INFINITY;

  Unit(int address, Link link, Clock clock) {
    this.address = address;
    this.link = link;
    this.clock = clock;
    sensors = new RegisterSensors(clock);
    polled.add(sensors);
  }

  /** A register's raw number, or a bit as 1 or 0. */
  public Sensor sensor(Field field) {
    return sensors.add(field);
  }

  public void attach(Actuator actuator) {
    polled.add(actuator);
    actuators.add(actuator);
    gapS = Math.max(gapS, actuator.gapS());
  }

  void declareDrive(Map<Integer, String> meanings) {
    link.keepToOwnRequests(address);
    exceptions = meanings;
  }

  @Override
  public Reply exchange(Request request) throws NoContact {
    if (!sound) {
      return exchangeOnce(request);
    }
    try {
      Reply reply = exchangeOnce(request);
      if (sound) {
        return reply;
      }
    } catch (NoContact e) {
      if (e.wholeBus()) {
        throw e;
      }
    }
    return exchangeOnce(request);
  }

  @Override
  public Reply exchangeOnce(Request request) throws NoContact {
    clock.pause(gapS);
    sound = false;
    Reply reply = link.exchange(address, request, exceptions);
    sound = link.lastReplyWasSound();
    return reply;
  }

  List<Actuator> actuators() {
    return actuators;
  }

  List<Polled> polled() {
    return polled;
  }

  boolean silent() {
    return silences > 0;
  }

  double restsUntilS() {
    return restsUntilS;
  }

  void answered() {
    silences = 0;
  }

  /** One lost frame is no reason to rest, and a lost link has a back-off of its own. */
  void lose(NoContact cause) {
    polled.forEach(each -> each.lose(cause));
    silences = cause.wholeBus() ? 0 : Math.min(silences + 1, 10);
    restsUntilS =
        clock.nowS() + (silences < 2 ? 0 : Math.min(LONGEST_REST_S, 0.125 * (1 << silences)));
  }
}
