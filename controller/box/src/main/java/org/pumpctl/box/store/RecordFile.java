package org.pumpctl.box.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.text.BadInput;

/** A small file that holds one record, as a line of JSON that begins with its format. */
public final class RecordFile {
  private static final int FORMAT = 1;

  private RecordFile() {}

  /** Empty if it is absent, damaged or of another format. */
  public static <R extends Record> Optional<R> read(Path file, Class<R> type) {
    try {
      Members stored = Members.parse(Files.readString(file));
      return stored.number("format") == FORMAT
          ? Optional.of(RecordJson.parse(type, stored))
          : Optional.empty();
    } catch (IOException | BadInput absentOrDamaged) {
      return Optional.empty();
    }
  }

  public static void write(Path file, Record content) throws IOException {
    Json json = new Json().put("format", FORMAT).putAll(RecordJson.of(content));
    Disk.replace(file, (json + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
