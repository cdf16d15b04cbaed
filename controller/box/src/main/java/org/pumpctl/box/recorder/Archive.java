package org.pumpctl.box.recorder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.box.store.Disk;
import org.pumpctl.core.alarm.Alarm;

/** The recordings on disk. The oldest alarms' make way for new ones. */
final class Archive {
  static final int MOST_FILES = 200;
  static final long MOST_BYTES = 30_000_000;

  private static final String SUFFIX = ".jsonl.gz";
  private static final Pattern OF_ALARM =
      Pattern.compile("(\\d{6,9})-[a-z-]+" + Pattern.quote(SUFFIX));

  private final Path folder;
  private boolean begun;

  Archive(Path folder) {
    this.folder = folder;
  }

  /** The last run's is kept, as it may show how that run ended. */
  void writeRecent(byte[] content) throws IOException {
    Path recent = folder.resolve("recent" + SUFFIX);
    if (!begun && Files.exists(recent)) {
      Files.move(recent, folder.resolve("previous-run" + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
    }
    begun = true;
    Disk.replace(recent, content);
  }

  /** They are numbered, as the wall clock may read anything. */
  Path nameFor(Alarm alarm) {
    NavigableMap<Integer, Path> files = ofAlarms();
    return folder.resolve(
        String.format(
            Locale.ROOT,
            "%06d-%s%s",
            files.isEmpty() ? 1 : files.lastKey() + 1,
            alarm.code().word(),
            SUFFIX));
  }

  void writeAlarm(Path file, byte[] content) throws IOException {
    long bytes = content.length;
    int count = 1;
    for (Path older : ofAlarms().descendingMap().values()) {
      if (!older.equals(file)) {
        bytes += Files.size(older);
        if (++count > MOST_FILES || bytes > MOST_BYTES) {
          Files.delete(older);
        }
      }
    }
    Disk.replace(file, content);
  }

  private NavigableMap<Integer, Path> ofAlarms() {
    NavigableMap<Integer, Path> files = new TreeMap<>();
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      Matcher parts = OF_ALARM.matcher(name);
      if (parts.matches()) {
        files.put(Integer.valueOf(parts.group(1)), folder.resolve(name));
      }
    }
    return files;
  }
}
