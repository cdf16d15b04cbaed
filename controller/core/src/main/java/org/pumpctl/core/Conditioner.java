package org.pumpctl.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pumpctl.core.panel.LimitingContacts;
import org.pumpctl.core.scan.Feedback;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.signal.DebouncedSwitch;
import org.pumpctl.core.support.Keyed;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;

/**
 * Turns what the devices gave into what the step goes by: switches after their delays, the last
 * states of the contacts that limit the pumps, and each pump's feedback joined with the sensors
 * that watch it. It is part of the step, so a replay and a simulation see the same.
 */
final class Conditioner {
  /** The first reading counts at once: a dry-run switch must not seem wet while its delay runs. */
  private record Delayed(SensorSpec contact, DebouncedSwitch delay) implements Keyed {
    Delayed(SensorSpec contact) {
      this(
          contact,
          new DebouncedSwitch(contact.contact().onDelayS(), contact.contact().offDelayS()));
    }

    @Override
    public String key() {
      return contact.name();
    }
  }

  private final List<Delayed> delayed;
  private final List<Pump> watched;
  private final LimitingContacts contacts;

  Conditioner(Station station, Map<String, Boolean> savedContacts) {
    contacts = new LimitingContacts(station, savedContacts);
    delayed =
        station.sensors().stream()
            .filter(s -> s.contact().onDelayS() + s.contact().offDelayS() > 0)
            .map(Delayed::new)
            .toList();
    watched = station.pumps().stream().filter(pump -> pump.monitors().any()).toList();
  }

  Inputs condition(Inputs raw, double stepS) {
    Inputs inputs = raw;
    for (Delayed each : delayed) {
      if (raw.reads(each.contact)) {
        inputs =
            inputs.with(each.contact, each.delay.update(stepS, raw.value(each.contact)) ? 1 : 0);
      }
    }
    contacts.update(inputs, stepS);
    inputs = inputs.withLastStates(contacts.states());
    for (Pump pump : watched) {
      Feedback given = raw.feedback(pump);
      if (given == null ? !pump.hasModbusDrive() : !given.lost()) {
        inputs =
            inputs.with(
                pump,
                joined(
                    pump.monitors(), Objects.requireNonNullElse(given, Feedback.NOTHING), inputs));
      }
    }
    return inputs;
  }

  /** See {@link LimitingContacts#states}. */
  Map<String, Boolean> contacts() {
    return contacts.states();
  }

  private static Feedback joined(Pump.Monitors monitors, Feedback own, Inputs inputs) {
    double running = inputs.value(monitors.running());
    double powerW = inputs.value(monitors.power());
    boolean overload = inputs.lastKnown(monitors.overload()) == 1;
    return new Feedback(
        false,
        Double.isNaN(running) ? own.running() : Boolean.valueOf(running == 1),
        own.fault() || overload,
        own.speed(),
        Double.isNaN(powerW) ? own.powerW() : Math.max(0, powerW),
        own.currentA(),
        overload && !own.fault() ? "its overload contact is active" : own.cause());
  }
}
