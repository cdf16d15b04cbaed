package org.pumpctl.box.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pumpctl.box.store.RecordFile;

/**
 * The latest changes that hold a secret, as {@code undo} needs them. They lie apart from the
 * history, so that it can be handed to anybody.
 */
public final class SecretChanges {
  /** In the station's folder. */
  public static final String FILE = "undo.json";

  private static final int MOST = 100;

  private record Content(List<Change> changes) {}

  private final Path file;

  public SecretChanges(Path folder) {
    file = folder.resolve(FILE);
  }

  List<Change> read() {
    return RecordFile.read(file, Content.class).map(Content::changes).orElse(List.of());
  }

  /** Adds those of some changes that have a secret. */
  public void keep(Collection<Change> changes) throws IOException {
    if (changes.stream().anyMatch(Change::hasSecret)) {
      RecordFile.write(
          file,
          new Content(
              Stream.concat(changes.stream().filter(Change::hasSecret), read().stream())
                  .distinct()
                  .sorted(Comparator.comparing(Change::number).reversed())
                  .limit(MOST)
                  .toList()));
    }
  }
}
