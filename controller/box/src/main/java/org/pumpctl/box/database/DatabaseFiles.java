package org.pumpctl.box.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.pumpctl.box.store.Privacy;

/**
 * The files of a {@link Database}. None is opened here, as closing one would end the process's lock
 * on it.
 */
public final class DatabaseFiles {
  private static final String NAME = "history.db";

  /** The ending of the write-ahead log, which holds the latest commits. */
  private static final String LOG = "-wal";

  private final Path folder;
  private String signature = "";
  private long bytes;

  public DatabaseFiles(Path folder) {
    this.folder = folder;
  }

  public Path main() {
    return folder.resolve(NAME);
  }

  public Path log() {
    return folder.resolve(NAME + LOG);
  }

  /** A damaged file, until what can be read of it has been copied. */
  Path toRepair() {
    return folder.resolve("history.repair.db");
  }

  /**
   * SQLite gives its log the mode of the file. A reader that may not write needs the empty one, to
   * read that log.
   */
  void create() throws IOException {
    Privacy.createFolder(folder);
    Privacy.createFile(main());
    Privacy.createFile(folder.resolve(NAME + "-shm"));
  }

  /** An address by which SQLite changes nothing. With no log, nobody has the file open. */
  String forReading() {
    return main().toUri()
        + (log().toFile().length() > 0 ? "?mode=ro&readonly_shm=1" : "?immutable=1");
  }

  /**
   * The copy must not fill the card, on which the state is saved too. One that a repair has not
   * finished is begun again.
   */
  void setAside() throws IOException {
    if (Files.exists(toRepair())) {
      Files.deleteIfExists(log());
      Files.delete(main());
    } else if (folder.toFile().getUsableSpace() < 1.2 * main().toFile().length()) {
      throw new IOException("it is damaged, and there is no room to copy what is left of it");
    } else {
      move(main(), toRepair());
    }
  }

  /** The latest damaged file is kept, as SQLite's own tools may get more out of it. */
  void repaired() throws IOException {
    move(toRepair(), folder.resolve("history.damaged.db"));
  }

  private static void move(Path from, Path to) throws IOException {
    Files.deleteIfExists(Path.of(to + LOG));
    for (String ending : List.of(LOG, "")) {
      if (Files.exists(Path.of(from + ending))) {
        Files.move(
            Path.of(from + ending), Path.of(to + ending), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  /** Notes how they are after a write. */
  void remember() {
    signature = signature(main()) + signature(log());
    bytes = main().toFile().length();
  }

  /** Files that this user may no longer look at are still open, and are not taken to be gone. */
  boolean touched() {
    return (Files.exists(main()) || Files.notExists(main()))
        && !signature.equals(signature(main()) + signature(log()));
  }

  boolean shrunk() {
    return main().toFile().length() < bytes;
  }

  /** It changes with each write to a file. */
  public static String signature(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.fileKey() + " " + now.size() + " " + now.lastModifiedTime().toMillis();
    } catch (IOException gone) {
      return "";
    }
  }
}
