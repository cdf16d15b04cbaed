package org.pumpctl.link.homeassistant;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pumpctl.box.store.Disk;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/** What was last announced to Home Assistant, kept over restarts so that it can be withdrawn. */
public final class AnnouncedFile {
  private static final int FORMAT = 1;

  private final Path file;
  private String topic = "";
  private Map<String, String> entities = new LinkedHashMap<>();

  public AnnouncedFile(Path file) {
    this.file = file;
    try {
      Members stored = Members.parse(Files.readString(file));
      if (stored.number("format") == FORMAT) {
        Members each = stored.child("entities");
        each.names().forEach(id -> entities.put(id, each.text(id)));
        topic = stored.text("topic");
      }
    } catch (IOException | BadInput absentOrDamaged) {
      entities.clear();
    }
  }

  /** Empty if nothing is announced. */
  public String topic() {
    return topic;
  }

  /** Each one's platform, by its id. */
  public Map<String, String> entities() {
    return entities;
  }

  public void store(String newTopic, Map<String, String> newEntities) {
    if (newTopic.equals(topic) && newEntities.equals(entities)) {
      return;
    }
    topic = newTopic;
    entities = new LinkedHashMap<>(newEntities);
    try {
      Disk.replace(
          file,
          (new Json().put("format", FORMAT).put("topic", topic).put("entities", entities) + "\n")
              .getBytes(StandardCharsets.UTF_8));
    } catch (IOException alreadyAlarmed) {
      // The broker's retained copy stands in for it.
    }
  }
}
