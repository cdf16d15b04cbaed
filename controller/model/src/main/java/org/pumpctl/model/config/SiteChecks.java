package org.pumpctl.model.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pumpctl.model.config.table.ResourceClaims;
import org.pumpctl.model.key.ReportingKeys;
import org.pumpctl.model.key.StationKeys;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.model.station.input.Ultrasonic;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.text.Url;
import org.pumpctl.model.toml.TomlText;
import org.tomlj.TomlPosition;

/**
 * Checks that two stations can run in one process. They may share a bus or a chip that they
 * describe alike, and no pin or coil.
 */
public final class SiteChecks {
  private final Configuration own;
  private final Station station;
  private final Station other;
  private final String elsewhere;
  private final List<Problem> found = new ArrayList<>();

  private SiteChecks(Configuration own, Configuration other) {
    this.own = own;
    station = own.station();
    this.other = other.station();
    elsewhere = " in " + other.file();
  }

  /** What keeps a station from running beside another, as errors in its own file. */
  public static List<Problem> conflicts(Configuration own, Configuration other) {
    SiteChecks checks = new SiteChecks(own, other);
    checks.names();
    checks.sharedDevices();
    own.pins()
        .forEach(
            (pin, owner) -> {
              ResourceClaims.Owner rival = other.pins().get(pin);
              if (rival != null && !(owner.shared() && rival.shared())) {
                checks.taken(owner.shared() ? "" : owner.name(), pin, rival.name());
              }
            });
    Map<String, String> theirs = places(other.station());
    places(own.station())
        .forEach(
            (place, key) ->
                Optional.ofNullable(theirs.get(place))
                    .ifPresent(rival -> checks.taken(key, place, rival)));
    return checks.found.stream().distinct().toList();
  }

  /**
   * The inputs of a station that name a sensor which the other does not have. Both can run all the
   * same.
   */
  public static List<Problem> missingSensors(Configuration own, Configuration other) {
    SiteChecks checks = new SiteChecks(own, other);
    for (SensorSpec sensor : own.station().sensors()) {
      if (sensor.input() instanceof Networked.OtherStation input
          && input.station().equals(other.station().id())) {
        List<String> alike =
            other.station().sensors().stream()
                .filter(each -> each.measure() == sensor.measure())
                .map(SensorSpec::name)
                .toList();
        if (!alike.contains(input.sensor())) {
          checks.add(
              "sensors." + sensor.name() + ".input.sensor",
              "there is no "
                  + sensor.measure().word()
                  + " sensor "
                  + input.sensor()
                  + checks.elsewhere
                  + (alike.isEmpty() ? "" : "; " + Text.suggest(input.sensor(), alike)));
        }
      }
    }
    return checks.found;
  }

  private void names() {
    if (station.id().equals(other.id())) {
      taken(StationKeys.ID.path(), "this id", "the station");
    }
    Url scada = station.reporting().scada();
    if (scada != null && scada.equals(other.reporting().scada())) {
      taken(ReportingKeys.LISTEN.path(), "this port", "the station");
    }
  }

  private void sharedDevices() {
    station
        .wiring()
        .buses()
        .forEach(
            (name, bus) ->
                other
                    .wiring()
                    .buses()
                    .forEach(
                        (theirName, theirs) -> {
                          // Two connections to one server on a network do not disturb each other.
                          if (bus.serialLine() != null
                              && bus.line().equals(theirs.line())
                              && !bus.equals(theirs)) {
                            unlike("buses." + name, "buses." + theirName);
                          }
                        }));
    station
        .wiring()
        .converters()
        .forEach(
            (name, chip) ->
                other
                    .wiring()
                    .converters()
                    .forEach(
                        (theirName, theirs) -> {
                          if (place(chip).equals(place(theirs)) && !chip.equals(theirs)) {
                            unlike("devices." + name, "devices." + theirName);
                          }
                        }));
    for (SensorSpec sensor : station.sensors()) {
      if (sensor.input() instanceof Ultrasonic input
          && other.wiring().buses().values().stream()
              .anyMatch(bus -> bus.line().equals(input.port()))) {
        taken("sensors." + sensor.name(), input.port(), "a bus");
      }
    }
  }

  /**
   * Each connection off the Pi's header that only one station can have, with the table that has it.
   */
  private static Map<String, String> places(Station station) {
    Map<String, String> places = new LinkedHashMap<>();
    Wiring wiring = station.wiring();
    station
        .pumps()
        .forEach(
            pump ->
                pump.outputs()
                    .forEach(part -> places.put(place(wiring, part), "pumps." + pump.name())));
    station
        .panel()
        .outputs()
        .forEach(output -> places.put(place(wiring, output.relay()), "outputs." + output.name()));
    for (SensorSpec sensor : station.sensors()) {
      if (sensor.input() instanceof Wiring.ExpanderPin pin) {
        places.put(place(wiring, new Wiring.ExpanderRelay(pin)), "sensors." + sensor.name());
      } else if (sensor.input() instanceof Ultrasonic input) {
        places.put(input.port(), "sensors." + sensor.name());
      }
    }
    places.keySet().removeIf(place -> place.startsWith("GPIO "));
    return places;
  }

  private static String place(Wiring wiring, Wiring.Output part) {
    Wiring.Bus bus = part.bus() == null ? null : wiring.buses().get(part.bus());
    Wiring.Converter chip = part.device() == null ? null : wiring.converters().get(part.device());
    return (bus != null ? bus.line() + " unit " : chip != null ? place(chip) + " " : "")
        + part.address();
  }

  private static String place(Wiring.Converter chip) {
    return "%s bus %d address 0x%02X"
        .formatted(chip.chip().onI2c() ? "I2C" : "SPI", chip.bus(), chip.address());
  }

  private void taken(String key, String what, String owner) {
    add(key, what + ResourceClaims.USED_BY + owner + elsewhere + "; give each its own");
  }

  private void unlike(String key, String theirs) {
    add(
        key,
        "is also "
            + theirs
            + elsewhere
            + ", which describes it otherwise; make the two tables alike");
  }

  private void add(String key, String message) {
    TomlPosition position =
        key.isEmpty() ? null : TomlText.parse(own.text()).inputPositionOf(own.path(key));
    found.add(
        new Problem(own.file().toString(), position == null ? 0 : position.line(), key, message));
  }
}
