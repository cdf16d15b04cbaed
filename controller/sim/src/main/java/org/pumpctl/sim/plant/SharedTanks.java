package org.pumpctl.sim.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.sim.quirk.Quirks;

/**
 * Joins the simulated stations of one site. Where the level that one controls is also read by
 * another, the other's pumps are that tank's demand: they draw from a tank that the first fills, or
 * deliver into one that it empties.
 */
public final class SharedTanks {
  /** What the two plants tell each other. Live, each runs on a thread of its own. */
  static final class Link {
    final Station owner;
    final Station user;

    /** The user's sensor of the tank. */
    final SensorSpec sensor;

    volatile double levelM;
    volatile double flowM3s;

    Link(Station owner, Station user, SensorSpec sensor) {
      this.owner = owner;
      this.user = user;
      this.sensor = sensor;
      levelM = new Site(owner, Quirks.NONE).nominalHeadM();
    }
  }

  private final List<Link> links = new ArrayList<>();

  public SharedTanks(List<Station> stations) {
    for (Station owner : stations) {
      SensorSpec level = owner.control().sensor();
      for (Station user : stations) {
        if (level != null
            && owner.storage() instanceof Accumulator.Tank
            && !user.id().equals(owner.id())) {
          user.sensors().stream()
              .filter(
                  each ->
                      each.measure() == level.measure()
                          && !each.equals(user.control().sensor())
                          && origin(user, each).equals(origin(owner, level)))
              .findFirst()
              .ifPresent(sensor -> links.add(new Link(owner, user, sensor)));
        }
      }
    }
  }

  /** Equal for two inputs that one transmitter feeds. */
  private static List<String> origin(Station station, SensorSpec sensor) {
    if (sensor.input() instanceof Networked.Topic topic) {
      return List.of("", topic.topic(), String.valueOf(topic.field()));
    }
    return sensor.input() instanceof Networked.OtherStation other
        ? List.of(other.station(), other.sensor())
        : List.of(station.id(), sensor.name());
  }

  /** The ids of the stations whose pumps are a station's demand. */
  public List<String> usersOf(Station station) {
    return owned(station).stream().map(link -> link.user.id()).toList();
  }

  /**
   * Their flow just now, whatever the time that is asked for. Empty for a station with a demand of
   * its own.
   */
  public Optional<DoubleUnaryOperator> demandM3s(Station station) {
    List<Link> owned = owned(station);
    return owned.isEmpty()
        ? Optional.empty()
        : Optional.of(timeS -> owned.stream().mapToDouble(link -> link.flowM3s).sum());
  }

  /** Whether the suction sensor of a station reads another's tank. */
  public boolean givesSuction(Station station) {
    return links.stream()
        .anyMatch(
            link ->
                link.user.id().equals(station.id())
                    && link.sensor.equals(station.pipework().suctionSensor()));
  }

  private List<Link> owned(Station station) {
    return links.stream().filter(link -> link.owner.id().equals(station.id())).toList();
  }

  /** Must come before the plant's first step. */
  public void connect(Station station, Plant plant) {
    for (Link link : links) {
      if (link.owner.id().equals(station.id())) {
        plant.afterEachStep(water -> link.levelM = water.storageHeadM());
      } else if (link.user.id().equals(station.id())) {
        plant.afterEachStep(water -> link.flowM3s = water.flowM3s());
        plant.shareTank(link.sensor, () -> link.levelM, link.owner.control().sign() > 0);
      }
    }
  }
}
