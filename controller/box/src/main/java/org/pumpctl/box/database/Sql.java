package org.pumpctl.box.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.jdbc4.JDBC4Connection;

/** A connection to a database in memory, to which files can be attached. */
final class Sql implements AutoCloseable {
  private static final int CORRUPT = 11;
  private static final int NOT_A_DATABASE = 26;

  private final Connection connection;

  /** The latest statement is kept, as the same one is often run many times in a row. */
  private @Nullable PreparedStatement prepared;

  private String preparedSql = "";

  Sql() throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setGetGeneratedKeys(false);
    // A command that reads the file may still have it as the controller starts.
    config.setBusyTimeout(5000);
    try {
      connection = new JDBC4Connection("jdbc:sqlite:", ":memory:", config.toProperties());
    } catch (UnsatisfiedLinkError e) {
      throw new SQLException("SQLite could not be unpacked and loaded; check /tmp, and restart", e);
    }
  }

  static boolean meansDamage(Exception failure) {
    return failure instanceof SQLException sql
        && (sql.getErrorCode() == CORRUPT || sql.getErrorCode() == NOT_A_DATABASE);
  }

  /** Runs statements with no arguments and no result. A blank line ends each. */
  void script(String statements) throws SQLException {
    for (String each : statements.split("\n\n", -1)) {
      run(each);
    }
  }

  private interface Use<T> {
    T of(PreparedStatement statement) throws SQLException;
  }

  /** The driver may close a statement that fails, so only one that has worked is used again. */
  private <T> T with(String sql, Use<T> use) throws SQLException {
    PreparedStatement statement = prepared;
    if (statement == null || !sql.equals(preparedSql)) {
      if (statement != null) {
        statement.close();
      }
      preparedSql = "";
      statement = connection.prepareStatement(sql);
      prepared = statement;
    }
    preparedSql = "";
    T result = use.of(statement);
    preparedSql = sql;
    return result;
  }

  /** Runs one with no result, and gives how many rows it has changed. */
  int run(String sql, @Nullable Object... arguments) throws SQLException {
    return with(
        sql,
        statement -> {
          if (bound(statement, arguments).execute()) {
            statement.getResultSet().close();
          }
          return statement.getUpdateCount();
        });
  }

  void runForEach(String sql, List<@Nullable Object[]> rows) throws SQLException {
    with(
        sql,
        statement -> {
          for (@Nullable Object[] row : rows) {
            bound(statement, row).addBatch();
          }
          return statement.executeBatch();
        });
  }

  <T> List<T> query(String sql, Row<T> reader, @Nullable Object... arguments) throws SQLException {
    return with(
        sql,
        statement -> {
          try (ResultSet rows = bound(statement, arguments).executeQuery()) {
            List<T> all = new ArrayList<>();
            while (rows.next()) {
              all.add(reader.read(rows));
            }
            return all;
          }
        });
  }

  String text(String sql) throws SQLException {
    return query(sql, row -> String.valueOf(row.getString(1))).get(0);
  }

  /** For what may find nothing to do, such as a rollback that SQLite has made by itself. */
  void attempt(String sql) {
    try {
      run(sql);
    } catch (SQLException nothingToDo) {
      // If it was needed, the next statement fails too.
    }
  }

  private static PreparedStatement bound(PreparedStatement statement, @Nullable Object[] arguments)
      throws SQLException {
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
    return statement;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
