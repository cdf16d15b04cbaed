package org.pumpctl.box.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.Text;
import org.slf4j.LoggerFactory;

/**
 * The sole right to some named things on this machine, until it is closed or the process ends.
 *
 * <p>Each name is a lock on one byte of {@code /dev/full}. Unlike a lock file, that device is the
 * same for every user, needs no writable card, and cannot be deleted under its holder.
 */
public final class Claim implements AutoCloseable {
  /** A look by {@link #held} takes the lock for a moment, which must not keep a controller out. */
  private static final int TRIES = 10;

  private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(10);

  /** It is never closed, as closing any channel to a file ends all of a process's locks on it. */
  private static final @Nullable FileChannel DEVICE = open();

  private final List<FileLock> locks = new ArrayList<>();

  private Claim() {}

  private static @Nullable FileChannel open() {
    try {
      return FileChannel.open(
          Path.of("/dev/full"), StandardOpenOption.READ, StandardOpenOption.WRITE);
    } catch (IOException e) {
      LoggerFactory.getLogger(Claim.class)
          .warn("A second controller would go unnoticed ({})", Text.explain(e));
      return null;
    }
  }

  /** Takes all of the names or none; null if another has one of them. */
  public static @Nullable Claim take(Collection<String> names) {
    Claim claim = attempt(names, false);
    for (int tries = 1; claim == null && tries < TRIES; tries++) {
      LockSupport.parkNanos(PAUSE_NS);
      claim = attempt(names, false);
    }
    return claim;
  }

  /** Whether any of the names is claimed, by this process or another. */
  public static boolean held(Collection<String> names) {
    try (Claim look = attempt(names, true)) {
      return look == null;
    }
  }

  private static synchronized @Nullable Claim attempt(Collection<String> names, boolean shared) {
    Claim claim = new Claim();
    if (names.stream().distinct().allMatch(name -> claim.lock(name, shared))) {
      return claim;
    }
    claim.close();
    return null;
  }

  private boolean lock(String name, boolean shared) {
    long place =
        UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
    try {
      FileLock lock = DEVICE == null ? null : DEVICE.tryLock(place >>> 2, 1, shared);
      return DEVICE == null || (lock != null && locks.add(lock));
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    } catch (IOException noLocks) {
      // A kernel that has run out of locks is no reason to leave the pumps off.
      return true;
    }
  }

  @Override
  public void close() {
    for (FileLock lock : locks) {
      try {
        lock.release();
      } catch (IOException e) {
        // The kernel releases it when the process ends.
      }
    }
  }
}
