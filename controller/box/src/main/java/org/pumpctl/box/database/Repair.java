package org.pumpctl.box.database;

import java.sql.SQLException;

/**
 * Copies all that can still be read of a damaged database, by walking each table's key and stepping
 * over what fails.
 */
final class Repair {
  /** Beyond every key. */
  private static final long END = 1L << 54;

  private final Sql sql;
  private final String table;
  private final String key;

  private Repair(Sql sql, String table) throws SQLException {
    this.sql = sql;
    this.table = table;
    key = sql.query("PRAGMA disk.table_info(" + table + ")", row -> row.getString(2)).get(0);
  }

  /** Copies from the file at an address into {@code disk}. Only a failure to write is thrown. */
  static void copy(Sql sql, String address) throws SQLException {
    // This lets SQLite open a file that has lost its end.
    sql.run("PRAGMA writable_schema = ON");
    try {
      sql.run("ATTACH ? AS old", address);
      for (String table :
          sql.query(
              "SELECT name FROM old.sqlite_schema WHERE type = 'table' INTERSECT SELECT name FROM disk.sqlite_schema",
              row -> row.getString(1))) {
        Repair repair = new Repair(sql, table);
        // A long stretch of damage is overshot, so its far side is reached from the other end.
        if (!repair.walk(1)) {
          repair.walk(-1);
        }
      }
    } catch (SQLException e) {
      if (!Sql.meansDamage(e)) {
        throw e;
      }
    } finally {
      sql.attempt("DETACH old");
      sql.attempt("PRAGMA writable_schema = OFF");
    }
  }

  /** Goes up the keys for 1, and down for -1. Gives whether all could be read. */
  private boolean walk(int direction) throws SQLException {
    boolean whole = true;
    long width = 1;
    long skip = 1;
    for (long at = first(direction); Math.abs(at) <= END; ) {
      long last = at + direction * (width - 1);
      if (copy(Math.min(at, last), Math.max(at, last))) {
        at = last + direction;
        width *= 2;
        skip = 1;
      } else if (width > 1) {
        width /= 2;
      } else {
        whole = false;
        at += direction * skip;
        skip += 1 + skip / 16;
      }
    }
    return whole;
  }

  private long first(int direction) {
    try {
      return Long.parseLong(
          sql.text(
              "SELECT %s(%s) FROM old.%s".formatted(direction > 0 ? "min" : "max", key, table)));
    } catch (SQLException | NumberFormatException unreadableOrEmpty) {
      return 0;
    }
  }

  private boolean copy(long from, long to) throws SQLException {
    try {
      sql.run(
          "INSERT OR IGNORE INTO disk.%1$s SELECT * FROM old.%1$s WHERE %2$s BETWEEN ? AND ?"
              .formatted(table, key),
          from,
          to);
      return true;
    } catch (SQLException e) {
      if (Sql.meansDamage(e)) {
        return false;
      }
      throw e;
    }
  }
}
