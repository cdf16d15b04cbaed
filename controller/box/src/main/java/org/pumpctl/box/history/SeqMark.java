package org.pumpctl.box.history;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pumpctl.box.store.Disk;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/**
 * How far the events are numbered, kept apart from their log. Subscribers drop an event whose
 * {@code seq} they have had, so the numbers must go on when the log is lost.
 *
 * @param logged a {@code seq} that the log has reached
 * @param limit no event has a higher one
 */
record SeqMark(long logged, long limit) {
  private static final int FORMAT = 1;

  /** Zero for both if there is none. */
  static SeqMark read(Path file) {
    try {
      Members stored = Members.parse(Files.readString(file));
      return new SeqMark((long) stored.number("logged"), (long) stored.number("limit"));
    } catch (IOException | BadInput none) {
      return new SeqMark(0, 0);
    }
  }

  void write(Path file) throws IOException {
    Json json = new Json().put("format", FORMAT).put("logged", logged).put("limit", limit);
    Disk.replace(file, (json + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
