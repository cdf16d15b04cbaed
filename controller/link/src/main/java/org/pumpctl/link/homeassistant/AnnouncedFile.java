package org.pumpctl.link.homeassistant;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pumpctl.box.store.RecordFile;

/** What was last announced to Home Assistant, kept over restarts so that it can be withdrawn. */
public final class AnnouncedFile {
  private record Content(String topic, Map<String, String> entities) {}

  private final Path file;
  private Content content;

  public AnnouncedFile(Path file) {
    this.file = file;
    content = RecordFile.read(file, Content.class).orElse(new Content("", Map.of()));
  }

  /** Empty if nothing is announced. */
  public String topic() {
    return content.topic();
  }

  /** Each one's platform, by its id. */
  public Map<String, String> entities() {
    return content.entities();
  }

  public void store(String topic, Map<String, String> entities) {
    Content next = new Content(topic, new LinkedHashMap<>(entities));
    if (next.equals(content)) {
      return;
    }
    content = next;
    try {
      RecordFile.write(file, content);
    } catch (IOException alreadyAlarmed) {
      // The broker's retained copy stands in for it.
    }
  }
}
