package org.pumpctl.model.data;

import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Decimal;
import org.pumpctl.model.text.Text;

/**
 * How a file writes its numbers, as its own cells show. Java's NumberFormat must be told a locale,
 * and reads 1,5 as 15 in the wrong one.
 */
final class NumberStyle {
  private static final String DIGITS = "[\\d.,' \u2019]{0,40}\\d";
  private static final Pattern WITH_UNIT =
      Pattern.compile("([+-]?" + DIGITS + ") ?([\\p{L}\\p{Sc}%].{0,12})");

  /** As in "-€3.20", "€ -3,20" or "3,20 kr.". */
  private static final Pattern WITH_MONEY =
      Pattern.compile(
          "(?<sign>[+-]?)(?:(?<before>"
              + PriceUnit.MONEY
              + ")\\.?? ?)?(?<number>[+-]?"
              + DIGITS
              + ") ?(?:(?<after>"
              + PriceUnit.MONEY
              + ")\\.?)?");

  private static final Pattern WHOLE = Pattern.compile("[1-9]\\d{0,2}");

  /** As accountants write it: "(3.20)" or "3.20-". */
  private static final Pattern NEGATIVE = Pattern.compile("^\\((.+)\\)$|^(.*\\d)-$");

  /** A cell's number, and the unit or the money that is written beside it. */
  private record Parts(String number, String label) {
    static Parts of(String cell) {
      if (cell.isEmpty() || Decimal.isNumber(cell)) {
        return new Parts(cell, "");
      }
      Matcher unit = WITH_UNIT.matcher(cell);
      if (unit.matches() && UnitSpelling.isUnitOrPriceUnit(unit.group(2))) {
        return new Parts(unit.group(1).strip(), unit.group(2));
      }
      Matcher money = WITH_MONEY.matcher(NEGATIVE.matcher(cell).replaceFirst("-$1$2"));
      return money.matches()
          ? new Parts(
              money.group("sign") + money.group("number").strip(),
              Objects.toString(money.group("before"), "")
                  + Objects.toString(money.group("after"), ""))
          : new Parts(cell, "");
    }
  }

  private final char delimiter;
  private final BitSet withWholeNumbers = new BitSet();
  private final BitSet withLastZeros = new BitSet();
  private boolean comma;
  private boolean point;
  private boolean commaInDoubt;

  NumberStyle(char delimiter) {
    this.delimiter = delimiter;
  }

  /** The unit of a cell that has a number and a unit; else empty. */
  static String unitIn(String cell) {
    String label = Parts.of(cell).label();
    return UnitSpelling.isUnitOrPriceUnit(label) ? label : "";
  }

  void learnFrom(Row row) {
    for (int column = 0; column < row.cells().size(); column++) {
      learnFrom(row.cell(column), column);
    }
  }

  private void learnFrom(String cell, int column) {
    if (cell.contains(":")) {
      return;
    }
    if (!cell.contains(",") && !cell.contains(".")) {
      if (delimiter == ';' && WHOLE.matcher(cell).matches()) {
        withWholeNumbers.set(column);
      }
      return;
    }
    String written = Parts.of(cell).number();
    String grouping = Decimal.groupingMark(written);
    String number = Decimal.ungrouped(written);
    boolean sure = Decimal.isNumber(number) && !Decimal.mayGroupThousands(written);
    comma |= sure && number.contains(",");
    point |= (sure && number.contains(".")) || grouping.equals(",");
    if (Decimal.mayGroupThousands(written) && written.contains(",")) {
      commaInDoubt = true;
      withLastZeros.set(column, withLastZeros.get(column) || written.endsWith("0"));
    }
  }

  /**
   * Semicolons part the cells because the comma is taken, unless the numbers show otherwise. A
   * column with both 900 and 1,500 does, as whatever keeps the last zeros of decimals would write
   * 900,000.
   */
  private boolean semicolonsTell() {
    return delimiter == ';'
        && commaInDoubt
        && !comma
        && !point
        && !withWholeNumbers.intersects(withLastZeros);
  }

  /** The mark that groups thousands, where the file shows the decimal one. */
  private String groupingMark() {
    return semicolonsTell() ? "." : comma == point ? "" : comma ? "." : ",";
  }

  /** The marks that leave "1,500" in doubt. */
  private String doubtfulMarks() {
    return !groupingMark().isEmpty() ? "" : delimiter == ';' && !point ? ",." : ",";
  }

  /** How a cell such as "1,500" is read, where that rests on the rest of the file; else empty. */
  Optional<String> inference(String cell) {
    String number = Parts.of(cell).number();
    if (groupingMark().isEmpty() || !Decimal.mayGroupThousands(number)) {
      return Optional.empty();
    }
    String reading =
        Text.quote(cell)
            + " is read as "
            + number.replace(groupingMark(), "").replace(',', '.').replaceFirst("\\.000$", "");
    return semicolonsTell()
        ? Optional.of(reading + ", as semicolons between cells go with a decimal comma")
        : number.contains(groupingMark())
            ? Optional.of(reading + ", as other numbers show the decimal mark")
            : Optional.empty();
  }

  /** A cell's number in its column's unit. Throws {@link BadInput} with the cause. */
  double parse(String cell, Column column) {
    if (cell.isEmpty()) {
      throw new BadInput("is blank; give a number or remove the row");
    }
    ColumnRole role = column.role();
    Parts parts = Parts.of(cell);
    String digits = parts.number();
    String ungrouped =
        Decimal.mayGroupThousands(digits)
            ? digits.replace(groupingMark(), "")
            : Decimal.ungrouped(digits);
    double value = Decimal.parse(ungrouped, ungrouped.equals(digits) ? doubtfulMarks() : "");
    String unit = parts.label();
    if (unit.isEmpty()) {
      return value;
    }
    if (role == ColumnRole.PRICE && unit.matches(PriceUnit.MONEY)) {
      if (PriceUnit.isCents(unit) == PriceUnit.isCents(column.unit())) {
        return value;
      }
      if (PriceUnit.isCents(unit)) {
        return value / 100;
      }
      // A currency's sign under a heading in cents may be only a spreadsheet's format.
      throw misfit(cell, column);
    }
    double own =
        role.size(column.unit())
            .orElseThrow(() -> new BadInput("has a unit that its heading lacks"));
    if (!role.suits(unit)
        || (role == ColumnRole.VALUE
            && !UnitSpelling.kind(unit).equals(UnitSpelling.kind(column.unit())))) {
      throw misfit(cell, column);
    }
    return value * (role.size(unit).orElseThrow() / own);
  }

  private static BadInput misfit(String cell, Column column) {
    return new BadInput(Text.quote(cell) + " cannot be given in " + column.unit());
  }
}
