package org.pumpctl.model.text;

/**
 * Something wrong or doubtful in users' input.
 *
 * @param line counted from 1; 0 where the whole file is meant
 * @param key the dotted key or the column; empty where there is none
 */
public record Problem(String file, int line, String key, String message) {
  @Override
  public String toString() {
    return Text.printable(
        (file.isEmpty() ? "" : file + (line > 0 ? ":" + line : "") + ": ")
            + (key.isEmpty() ? "" : key + ": ")
            + message);
  }
}
