package org.pumpctl.box.database;

import java.sql.ResultSet;
import java.sql.SQLException;

/** Reads one row of a result. */
public interface Row<T> {
  T read(ResultSet row) throws SQLException;
}
