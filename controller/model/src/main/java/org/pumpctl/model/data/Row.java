package org.pumpctl.model.data;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A row of a table. Cells past its end are blank.
 *
 * @param line 0 in a table that lay sideways, where each cell is on its heading's line
 */
public record Row(int line, List<String> cells) {
  /** What loggers write where they had no reading, as {@link Words} gives it. */
  private static final Pattern NO_READING =
      Pattern.compile(
          "|unavailable|unknown|nan|n ?[acdev]|null|none|nil|missing|bad(?: \\w+)?|invalid|err(?:or)?(?: \\d+)?"
              + "|fault|offline|no (?:data|value|reading)|comm\\w* (?:fail|loss|error)\\w*"
              + "|(?:i o )?timeout|value|wert|fehler|ungultig|k a|nicht verfugbar|unbekannt"
              + "|indisponible|inconnu|no disponible|desconocido|sin datos|non disponibile|sconosciuto");

  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public String cell(Column column) {
    return cell(column.heading().column());
  }

  public int lineOf(Column column) {
    return line > 0 ? line : column.heading().line();
  }

  /** Whether a cell begins as a number or a time does. */
  static boolean isValue(String cell) {
    int at = cell.startsWith("-") || cell.startsWith("+") ? 1 : 0;
    return at < cell.length() && "0123456789.,".indexOf(cell.charAt(at)) >= 0;
  }

  /** Whether a cell is blank, a dash, a logger's word for no reading, or a spreadsheet's error. */
  public static boolean saysNoValue(String cell) {
    return (cell.isEmpty() || !Character.isDigit(cell.charAt(0)))
        && (cell.startsWith("#") || NO_READING.matcher(Words.of(cell)).matches());
  }

  boolean hasValue() {
    return cells.stream().anyMatch(Row::isValue);
  }
}
