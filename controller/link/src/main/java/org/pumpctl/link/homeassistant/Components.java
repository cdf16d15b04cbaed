package org.pumpctl.link.homeassistant;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pumpctl.model.json.Json;

/** The entities of one device, as they are gathered. */
final class Components {
  private final String node;
  private final Json configs = new Json();
  private final Map<String, String> platforms = new LinkedHashMap<>();

  Components(String node) {
    this.node = node;
  }

  /** Gives its config, to be filled in. */
  Json add(String platform, String id, String name) {
    Json config =
        new Json().put("platform", platform).put("unique_id", node + "_" + id).put("name", name);
    configs.putObject(id, config);
    platforms.put(id, platform);
    return config;
  }

  /** One that shows an expression of the state. A null renders as "None", which is unknown. */
  Json add(String platform, String id, String name, String expression) {
    return add(platform, id, name).put("value_template", "{{ " + expression + " }}");
  }

  Json configs() {
    return configs;
  }

  /** Each one's platform, by its id. */
  Map<String, String> platforms() {
    return platforms;
  }
}
