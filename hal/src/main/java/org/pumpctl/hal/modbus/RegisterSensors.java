package org.pumpctl.hal.modbus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Latest;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.modbus.link.NoContact;

/** The sensors in one device. */
final class RegisterSensors implements Polled {
  /** Few devices take less. */
  private static final int MOST_AT_ONCE = 16;

  private final Clock clock;
  private final Map<Field, Latest> sensors = new HashMap<>();
  private ReadPlan plan = new ReadPlan(List.of(), MOST_AT_ONCE);

  RegisterSensors(Clock clock) {
    this.clock = clock;
  }

  Sensor add(Field field) {
    Latest sensor = sensors.computeIfAbsent(field, any -> new Latest(clock));
    plan = new ReadPlan(sensors.keySet(), MOST_AT_ONCE);
    return sensor;
  }

  @Override
  public void read(Endpoint unit) throws NoContact {
    double askedS = clock.nowS();
    plan.refresh(unit);
    sensors.forEach((field, sensor) -> sensor.set(plan.get(field), askedS));
  }

  @Override
  public void lose(NoContact cause) {
    sensors.values().forEach(sensor -> sensor.set(Reading.disconnected(cause.reason()), 0));
  }
}
