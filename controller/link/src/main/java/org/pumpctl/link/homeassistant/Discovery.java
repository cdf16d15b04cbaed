package org.pumpctl.link.homeassistant;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;

/** Describes a station to Home Assistant, as one device with all its entities. */
public final class Discovery {
  private final Components components;
  private final Json device;
  private final String config;

  /** With no command topic, the entities only read. */
  public Discovery(
      Station station, String stateTopic, String availabilityTopic, @Nullable String commandTopic) {
    String node = "pumpctl_" + Templates.slug(station.id());
    components = new Components(node);
    new Readings(components, stateTopic).add(station);
    if (commandTopic != null) {
      new Controls(components, commandTopic).add(station);
    }
    String version = Discovery.class.getPackage().getImplementationVersion();
    device =
        new Json()
            .putObject(
                "device",
                new Json()
                    .put("identifiers", List.of(node))
                    .put("name", station.id())
                    .put("manufacturer", "pumpctl")
                    .put("model", "Pump station")
                    .put("sw_version", version)
                    .terse())
            .putObject(
                "origin", new Json().put("name", "pumpctl").put("sw_version", version).terse())
            .put("state_topic", stateTopic)
            .put("availability_topic", availabilityTopic);
    config = withdrawing(Map.of());
  }

  public static String topic(String prefix, String stationId) {
    return prefix + "/device/" + Templates.slug(stationId) + "/config";
  }

  public String config() {
    return config;
  }

  /** Each one's platform, by its id. */
  public Map<String, String> entities() {
    return components.platforms();
  }

  /** The config, which also removes each of some entities that the station no longer has. */
  public String withdrawing(Map<String, String> earlier) {
    Json all = new Json().putAll(components.configs());
    earlier.forEach(
        (id, platform) -> {
          if (!entities().containsKey(id)) {
            all.putObject(id, new Json().put("platform", platform));
          }
        });
    return new Json().putAll(device).putObject("components", all).toString();
  }

  /** Those of a config that a broker has retained; none if it is not one. */
  public static Map<String, String> entitiesIn(String config) {
    try {
      return Members.parse(config)
          .child("components")
          .byName((all, id) -> all.child(id).text("platform"));
    } catch (BadInput e) {
      return Map.of();
    }
  }
}
