package org.pumpctl.box.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pumpctl.box.store.RecordFile;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.text.BadInput;

/**
 * How far the events are numbered, kept apart from their log. Subscribers drop an event whose
 * {@code seq} they have had, so the numbers must go on when the log is lost.
 *
 * @param logged a {@code seq} that the log has reached
 * @param limit no event has a higher one
 */
record SeqMark(long logged, long limit) {

  /** Zero for both if there is none. One of a later format counts too. */
  static SeqMark read(Path file) {
    try {
      return RecordJson.parse(SeqMark.class, Members.parse(Files.readString(file)));
    } catch (IOException | BadInput none) {
      return new SeqMark(0, 0);
    }
  }

  void write(Path file) throws IOException {
    RecordFile.write(file, this);
  }
}
