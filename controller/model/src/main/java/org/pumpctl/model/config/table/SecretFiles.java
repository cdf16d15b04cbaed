package org.pumpctl.model.config.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.toml.Section;

/** Reads the keys that name a password or a certificate, which is never read with the station. */
final class SecretFiles {
  private SecretFiles() {}

  /** Pumping needs none of them, so one that is missing is only a warning. */
  static @Nullable Path read(Section table, Key.File key, String consequence) {
    Path file = table.get(key);
    if (file == null || !table.sources().onDisk()) {
      return file;
    }
    if (!Files.exists(file)) {
      table.warn(
          key,
          "names no file that is there, so %s; paths are relative to the station file"
              .formatted(consequence));
    } else if (key.about().secrecy() == Key.Secrecy.FILE && anyoneReads(file)) {
      table.warn(
          key,
          "any user of this box can read that file; run chmod o= on it, and give it to the group pumpctl");
    }
    return file;
  }

  private static boolean anyoneReads(Path file) {
    try {
      Path real = file.toRealPath();
      boolean open = Files.getPosixFilePermissions(real).contains(PosixFilePermission.OTHERS_READ);
      for (Path above = real.getParent(); open && above != null; above = above.getParent()) {
        open = Files.getPosixFilePermissions(above).contains(PosixFilePermission.OTHERS_EXECUTE);
      }
      return open;
    } catch (IOException notEvenWe) {
      return false;
    }
  }
}
