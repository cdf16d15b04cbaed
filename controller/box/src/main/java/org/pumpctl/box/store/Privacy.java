package org.pumpctl.box.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.Set;
import org.pumpctl.model.file.TextFile;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Secrets;
import org.pumpctl.model.toml.TomlFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Closes files to others, whatever the umask. Their owner and their group keep access. */
public final class Privacy {
  static final FileAttribute<Set<PosixFilePermission>> NEW_FILE = mode("rw-rw----");
  private static final FileAttribute<Set<PosixFilePermission>> NEW_FOLDER = mode("rwxrwx---");

  private static final Logger LOG = LoggerFactory.getLogger(Privacy.class);

  /** The service's user, and the group of those who look after it. */
  private static final String SERVICE = "pumpctl";

  private static final int OTHERS = 0007;
  private static final int GROUP_READS = 0040;
  private static final int GROUP_ENTERS = 0010;

  private Privacy() {}

  private static FileAttribute<Set<PosixFilePermission>> mode(String letters) {
    return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(letters));
  }

  /** With any that are missing above it. One that is there stays as it is. */
  public static void createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Path parent = folder.toAbsolutePath().getParent();
      if (parent != null) {
        createFolder(parent);
      }
      close(Files.createDirectories(folder, NEW_FOLDER));
    }
  }

  /** An empty file, unless there is one. */
  public static void createFile(Path file) throws IOException {
    if (!Files.exists(file)) {
      close(Files.createFile(file, NEW_FILE));
    }
  }

  /** Leaves a file as it is where it is somebody else's, or the file system has no modes. */
  static void close(Path path) {
    try {
      setMode(path, Files.isDirectory(path) ? GROUP_READS | GROUP_ENTERS : GROUP_READS);
    } catch (IOException notOurs) {
      // Keeping the state counts for more.
    }
  }

  /** By number, as Java's permissions would drop the bit by which a folder hands its group on. */
  private static void setMode(Path path, int added) throws IOException {
    int mode = (Integer) Files.getAttribute(path, "unix:mode");
    int wanted = (mode & ~OTHERS) | added;
    if (wanted != mode) {
      Files.setAttribute(path, "unix:mode", wanted);
    }
  }

  /** Closes a station file if it has a secret, and warns where that cannot be done. */
  public static void closeStationFile(Path file) {
    try {
      if (isOpen(file) && holdsSecret(file)) {
        closeBesideService(file, SERVICE);
      }
    } catch (IOException e) {
      LOG.warn(
          "{} has a secret that any user of this box can read ({}); give it to the group {}, and run chmod o= on it",
          file,
          Text.explain(e),
          SERVICE);
    }
  }

  private static boolean isOpen(Path file) throws IOException {
    return Files.isRegularFile(file)
        && ((Integer) Files.getAttribute(file, "unix:mode") & OTHERS) != 0;
  }

  static boolean holdsSecret(Path file) {
    try {
      return Secrets.heldBy(TextFile.read(file, TomlFile.MAX_MEGABYTES).text());
    } catch (BadInput unreadable) {
      return false;
    }
  }

  /** Where the service has read the file as one of the others, its group gets the file first. */
  static void closeBesideService(Path file, String service) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    PosixFileAttributes now = view.readAttributes();
    int added = 0;
    if (!now.owner().getName().equals(service)) {
      try {
        view.setGroup(
            file.getFileSystem()
                .getUserPrincipalLookupService()
                .lookupPrincipalByGroupName(service));
        added = GROUP_READS;
      } catch (UserPrincipalNotFoundException notInstalled) {
        // There is no service to lock out.
      }
    }
    setMode(file, added);
  }

  /** Gives a draft of a station file the mode of the old one, less what would show a secret. */
  static void setStationMode(Path draft, Set<PosixFilePermission> old) throws IOException {
    if (holdsSecret(draft)) {
      try {
        Files.setPosixFilePermissions(
            draft,
            Set.copyOf(old.stream().filter(each -> !each.name().startsWith("OTHERS")).toList()));
        if (old.contains(PosixFilePermission.OTHERS_READ)) {
          closeBesideService(draft, SERVICE);
        }
        return;
      } catch (IOException wouldLockTheServiceOut) {
        // It stays open, of which closeStationFile warns.
      }
    }
    Files.setPosixFilePermissions(draft, old);
  }
}
