package org.pumpctl.box.store;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;

/** Finds the files of a {@link LineLog} that a failing card has emptied or overwritten. */
public final class LogDamage {
  private static final int SECTOR = 512;

  private LogDamage() {}

  /** Whether the latest lines are lost. A line that a power cut has torn is no such loss. */
  public static boolean atEnd(Path folder) {
    List<File> files = files(folder);
    File last = files.isEmpty() ? null : files.get(files.size() - 1);
    return last != null
        && (overwritten(last)
            || (byteAt(last, last.length() - 1) == 0 && byteAt(last, last.length() - SECTOR) == 0));
  }

  /** Renames each file that is lost whole, so that it is reported once. Gives whether any was. */
  public static boolean setAside(Path folder) {
    List<File> lost = files(folder).stream().filter(LogDamage::overwritten).toList();
    lost.forEach(file -> file.renameTo(new File(file + ".damaged")));
    return !lost.isEmpty();
  }

  private static List<File> files(Path folder) {
    return LineLog.files(folder).stream().map(Path::toFile).toList();
  }

  /** The oldest file may be deleted at any moment, to make room. */
  private static boolean overwritten(File file) {
    return byteAt(file, 0) != '{' && file.exists();
  }

  private static int byteAt(File file, long place) {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      in.seek(place);
      return in.read();
    } catch (IOException unreadable) {
      return -1;
    }
  }
}
