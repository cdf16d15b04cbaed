package org.pumpctl.box.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** A station's saved state, and the copy of the save before it. */
public final class StateFile {
  private static final int MOST_BYTES = 32 << 20;

  private final Path file;
  private final Path previous;
  private boolean sound;

  /**
   * What was found.
   *
   * @param damage empty if nothing was amiss; else what, and what was done about it
   */
  public record Found(@Nullable Saved saved, String damage) {}

  public StateFile(Path folder) {
    file = folder.resolve("state.json");
    previous = folder.resolve("state.previous.json");
  }

  public Found load() {
    if (!Files.exists(file) && !Files.exists(previous)) {
      return new Found(null, "");
    }
    String damage;
    try {
      Saved saved = read(file);
      sound = true;
      return new Found(saved, "");
    } catch (BadInput e) {
      damage = file + " cannot be used (" + e.reason() + ")";
      setAside();
    }
    try {
      return new Found(
          read(previous).superseded(),
          damage + ", so the save before it was; check the pumps' modes and the SD card");
    } catch (BadInput e) {
      return new Found(
          null,
          damage
              + ", nor can its copy, so counters, latches and modes begin afresh; check the pumps' modes and the SD card");
    }
  }

  /** The latest save that can be read, with nothing moved or written. */
  public Optional<Saved> peek() {
    return BadInput.attempt(() -> read(file)).or(() -> BadInput.attempt(() -> read(previous)));
  }

  /** What that save in a station's folder holds; nothing if there is none. */
  public static RetainedState memoryIn(Path folder) {
    return new StateFile(folder).peek().map(Saved::memory).orElse(RetainedState.NONE);
  }

  private static Saved read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return Saved.decode(in.readNBytes(MOST_BYTES));
    } catch (IOException e) {
      throw new BadInput(Text.explain(e));
    }
  }

  /** It may be a later version's, or hold counters that somebody can still make out. */
  private void setAside() {
    try {
      Files.move(
          file, file.resolveSibling("state.unreadable.json"), StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException cannotBeMoved) {
      // Then the next save fails too, and raises its own alarm.
    }
  }

  public void save(Saved saved) throws IOException {
    byte[] content = saved.encode();
    if (sound && Files.exists(file)) {
      Disk.keepAs(file, previous);
    }
    Disk.replace(file, content);
    if (!sound) {
      Disk.replace(previous, content);
      sound = true;
    }
  }
}
