package org.pumpctl.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.Disk;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** A file that a command writes beside its result. */
public final class Output {
  private Output() {}

  /**
   * Asked before the work, which may be long. The ending keeps an input from being overwritten by a
   * slip.
   */
  public static void check(String flag, @Nullable Path file, String ending) {
    if (file == null) {
      return;
    }
    Path folder = file.toAbsolutePath().getParent();
    if (!file.toString().toLowerCase(Locale.ROOT).matches(".*\\." + ending + "?")
        || Files.isDirectory(file)) {
      throw BadInput.ofOption(flag, "must name a file that ends in ." + ending);
    }
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw BadInput.ofOption(flag, folder + " is not a folder that you may write in");
    }
  }

  public static void write(Path file, String text) {
    try {
      Disk.export(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new Failure(file + " cannot be written: " + Text.explain(e));
    }
  }
}
