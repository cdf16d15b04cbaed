package org.pumpctl.box.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.model.toml.Secrets;

/** Writes files so that a power cut leaves the old one or the new one, and never part of either. */
public final class Disk {
  private Disk() {}

  /** What is done to a draft before it takes the file's place. */
  private interface Finish {
    void apply(Path draft) throws IOException;
  }

  /** What is too large to be held in memory. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes beside it, syncs, and renames. It is closed to others, as are any new folders. */
  public static void replace(Path file, byte[] content) throws IOException {
    replace(file, out -> out.write(content));
  }

  public static void replace(Path file, Content content) throws IOException {
    write(file, content, Privacy::close, Privacy.NEW_FILE);
  }

  /** The same for a result that somebody has asked for, whose mode is left to their umask. */
  public static void export(Path file, byte[] content) throws IOException {
    write(file, out -> out.write(content), draft -> {});
  }

  /** The same for a new station file, which is closed to others if it has a secret. */
  public static void create(Path file, String text) throws IOException {
    byte[] content = text.getBytes(StandardCharsets.UTF_8);
    if (Secrets.heldBy(text)) {
      replace(file, content);
    } else {
      export(file, content);
    }
  }

  /**
   * The same for a station file, which keeps its links to it, if possible its owner, and its mode,
   * but is closed to others once it has a secret.
   */
  public static void rewrite(Path file, byte[] content) throws IOException {
    PosixFileAttributes old = Files.readAttributes(file, PosixFileAttributes.class);
    write(
        file.toRealPath(),
        out -> out.write(content),
        draft -> imitate(draft, old),
        Privacy.NEW_FILE);
  }

  private static void imitate(Path draft, PosixFileAttributes model) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    try {
      view.setGroup(model.group());
      view.setOwner(model.owner());
    } catch (FileSystemException onlyRootGivesFilesAway) {
      // It is then ours, which the folder's rights allowed all along.
    }
    Privacy.setStationMode(draft, model.permissions());
  }

  private static void write(Path file, Content content, Finish finish, FileAttribute<?>... mode)
      throws IOException {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    Path draft = draftOf(file);
    Privacy.createFolder(folder);
    try {
      Files.deleteIfExists(draft);
      try (FileChannel out =
          FileChannel.open(
              draft, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), mode)) {
        content.writeTo(Channels.newOutputStream(out));
        finish.apply(draft);
        out.force(true);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    syncEntries(folder);
  }

  private static void syncEntries(Path folder) throws IOException {
    try (FileChannel entries = FileChannel.open(folder)) {
      entries.force(true);
    }
  }

  /** Gives a file a second name, which costs the card no second write of its content. */
  static void keepAs(Path file, Path copy) throws IOException {
    Path draft = draftOf(copy);
    Files.deleteIfExists(draft);
    try {
      Files.createLink(draft, file);
    } catch (FileSystemException | UnsupportedOperationException noLinks) {
      replace(copy, Files.readAllBytes(file));
      return;
    }
    Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
  }

  /** The files of a folder whose names fit a pattern, by name; none if it cannot be read. */
  public static List<Path> files(Path folder, Pattern name) {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name.asMatchPredicate())
        .sorted()
        .map(folder::resolve)
        .toList();
  }

  private static Path draftOf(Path file) {
    return file.resolveSibling("." + file.getFileName() + ".new");
  }
}
