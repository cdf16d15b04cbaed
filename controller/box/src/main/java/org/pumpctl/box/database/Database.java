package org.pumpctl.box.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.file.Shipped;
import org.pumpctl.model.text.Text;

/**
 * A station's SQLite database. What is not saved yet lies in memory, and the file is attached to
 * that as {@code disk}. Where the file cannot be used, an empty one stands in, so that queries go
 * on. It opens at its first use, and any thread may use it.
 *
 * <p>A writer locks the file for itself. Sharing it would take memory that is mapped from a file,
 * and a fault of the card there would end the whole process.
 */
public final class Database implements AutoCloseable {
  private static final int FORMAT = 1;

  /**
   * Checking a larger file at each start would hold up the first alarms. Its damage shows when that
   * part is read.
   */
  private static final long CHECKED_BYTES = 20 << 20;

  /** Small pages keep a commit within a block or two of the card. */
  private static final String FOR_WRITING =
      """
      PRAGMA disk.locking_mode = EXCLUSIVE

      PRAGMA disk.page_size = 1024

      PRAGMA disk.journal_mode = WAL

      PRAGMA disk.synchronous = FULL

      PRAGMA disk.journal_size_limit = 2000000""";

  /** What earlier releases have stored beside the file. */
  public interface Migration {
    boolean due();

    /** It may be called again for what it has copied already. */
    void copyTo(Database database);

    /** The copy is on the disk. */
    void done() throws IOException;
  }

  /** The history cannot be read or written. Its message says why. */
  public static final class Unusable extends RuntimeException {
    Unusable(Exception cause) {
      super(
          cause instanceof IOException io
              ? Text.explain(io)
              : String.valueOf(cause.getMessage()).replaceFirst("(?s)^\\[\\w+].*\\((.*)\\)$", "$1"),
          cause);
    }
  }

  private interface Work<T> {
    T on(Sql sql) throws SQLException;
  }

  private enum Mode {
    DETACHED,
    READING,
    WRITING,
    CLOSED
  }

  private final DatabaseFiles files;
  private final String memoryTables;
  private final Migration migration;
  private @Nullable Sql connection;
  private Mode mode = Mode.DETACHED;
  private boolean writer;

  /** Whether it is being opened or written, and so cannot be mended just now. */
  private boolean busy;

  private int damage;

  /** One that is no {@code writer} changes no file, until it is told to {@link #write}. */
  public Database(Path folder, boolean writer, String memoryTables, Migration migration) {
    files = new DatabaseFiles(folder);
    this.writer = writer;
    this.memoryTables = memoryTables;
    this.migration = migration;
  }

  public <T> List<T> query(String sql, Row<T> reader, @Nullable Object... arguments) {
    return use(open -> open.query(sql, reader, arguments));
  }

  /** The one number that a query gives, or else {@code absent}. */
  public long number(long absent, String sql, @Nullable Object... arguments) {
    return query(sql, row -> row.getObject(1) == null ? absent : row.getLong(1), arguments).stream()
        .findFirst()
        .orElse(absent);
  }

  /**
   * Gives how many rows it has changed. Outside of {@link #write}, it is only for the tables in
   * memory.
   */
  public int update(String sql, @Nullable Object... arguments) {
    return use(open -> open.run(sql, arguments));
  }

  public void updateEach(String sql, List<@Nullable Object[]> rows) {
    if (!rows.isEmpty()) {
      use(
          open -> {
            open.runForEach(sql, rows);
            return rows;
          });
    }
  }

  /** Makes all of some updates or none, and returns once they are on the disk. */
  public synchronized void write(Runnable updates) {
    writer = true;
    verify();
    use(
        open -> {
          if (mode != Mode.WRITING) {
            attach(open, false, true);
          }
          transaction(open, updates);
          files.remember();
          return updates;
        });
  }

  /** Notices a file that has been deleted or overwritten since the last write. */
  public synchronized void verify() {
    if (mode == Mode.WRITING && files.touched()) {
      damage += files.shrunk() ? 1 : 0;
      mode = Mode.DETACHED;
      check();
    }
  }

  /** Reads all of the file if it is small, and mends it if that fails. */
  public void check() {
    use(
        open -> {
          if (mode == Mode.WRITING
              && files.main().toFile().length() <= CHECKED_BYTES
              && !open.text("PRAGMA disk.quick_check(1)").equals("ok")) {
            attach(open, true, false);
          }
          return open;
        });
  }

  /** How often a part of the file has been found damaged or gone. */
  public synchronized int damage() {
    return damage;
  }

  private synchronized <T> T use(Work<T> work) {
    try {
      Sql open = connect();
      if (busy) {
        return work.on(open);
      }
      try {
        if (mode == Mode.DETACHED) {
          attach(open, false, false);
        }
        return work.on(open);
      } catch (SQLException e) {
        if (!Sql.meansDamage(e)) {
          throw e;
        }
        attach(open, true, false);
        return work.on(open);
      }
    } catch (SQLException e) {
      throw new Unusable(e);
    }
  }

  private Sql connect() throws SQLException {
    if (mode == Mode.CLOSED) {
      throw new SQLException("the history is closed");
    }
    if (connection == null) {
      Sql fresh = new Sql();
      fresh.script(memoryTables);
      connection = fresh;
    }
    return connection;
  }

  private void transaction(Sql open, Runnable updates) throws SQLException {
    busy = true;
    try {
      open.run("BEGIN");
      updates.run();
      open.run("COMMIT");
    } catch (Unusable e) {
      throw e.getCause() instanceof SQLException cause
          ? cause
          : new SQLException(e.getMessage(), e);
    } finally {
      open.attempt("ROLLBACK");
      busy = false;
    }
  }

  /** Attaches the best that there is. If it {@code must} be written, that is then a failure. */
  private void attach(Sql open, boolean damaged, boolean must) throws SQLException {
    SQLException refusal = null;
    mode = Mode.DETACHED;
    if (writer) {
      try {
        attachToWrite(open, damaged);
        mode = Mode.WRITING;
        return;
      } catch (SQLException | IOException e) {
        refusal = new SQLException(new Unusable(e).getMessage(), e);
      }
    }
    attachToRead(open, damaged);
    mode = Mode.READING;
    if (must && refusal != null) {
      throw refusal;
    }
  }

  private void attachToWrite(Sql open, boolean damaged) throws SQLException, IOException {
    if (damaged || !attachFile(open)) {
      damage++;
      open.attempt("DETACH disk");
      files.setAside();
      attachFile(open);
    }
    if (Files.exists(files.toRepair())) {
      Repair.copy(open, files.toRepair().toString());
      files.repaired();
    }
    if (migration.due()) {
      transaction(open, () -> migration.copyTo(this));
      migration.done();
    }
    files.remember();
  }

  /** Gives false for one that is damaged. */
  private boolean attachFile(Sql open) throws SQLException, IOException {
    open.attempt("DETACH disk");
    files.create();
    try {
      // Attaching reads the file, and must do even that with no shared memory.
      open.run("PRAGMA locking_mode = EXCLUSIVE");
      open.run("ATTACH ? AS disk", files.main().toString());
      int format = format(open);
      open.script(FOR_WRITING);
      if (format == 0) {
        createTables(open);
      }
      open.run("PRAGMA disk.cache_size = -64");
      return true;
    } catch (SQLException e) {
      if (Sql.meansDamage(e)) {
        return false;
      }
      throw e;
    }
  }

  private static int format(Sql open) throws SQLException {
    int format = Integer.parseInt(open.text("PRAGMA disk.user_version"));
    if (format > FORMAT) {
      throw new SQLException(
          "it is of format " + format + ", and this pumpctl reads format " + FORMAT);
    }
    return format;
  }

  private void createTables(Sql open) throws SQLException {
    transaction(
        open,
        () ->
            use(
                same -> {
                  same.script(Shipped.resource("/history.sql"));
                  return same;
                }));
  }

  /** A damaged file, and the logs of an earlier release, are read into a temporary one. */
  private void attachToRead(Sql open, boolean knownDamaged) throws SQLException {
    open.attempt("DETACH disk");
    open.run("PRAGMA locking_mode = NORMAL");
    boolean damaged = knownDamaged;
    if (!damaged && !migration.due() && Files.exists(files.main())) {
      try {
        open.run("ATTACH ? AS disk", files.forReading());
        if (format(open) > 0) {
          return;
        }
      } catch (SQLException e) {
        damaged = Sql.meansDamage(e);
        if (!damaged && !writer) {
          throw e;
        }
      }
      open.attempt("DETACH disk");
    }
    damage += damaged ? 1 : 0;
    open.run("ATTACH '' AS disk");
    createTables(open);
    if ((damaged || migration.due()) && Files.exists(files.main())) {
      Repair.copy(open, files.forReading());
    }
    if (migration.due()) {
      transaction(open, () -> migration.copyTo(this));
    }
  }

  @Override
  public synchronized void close() {
    mode = Mode.CLOSED;
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      // What was committed is in the write-ahead log.
    }
  }
}
