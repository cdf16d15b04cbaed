package org.pumpctl.model.toml;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.ExampleUnits;
import org.tomlj.TomlArray;

/**
 * What a TOML file gives for one key, if anything. A wrong value is reported and read as NaN or
 * null, so that reading goes on and no later comparison fails because of it.
 */
public final class Value {
  private final Findings findings;
  private final List<String> path;
  private final int line;
  private final @Nullable Object raw;
  private @Nullable Object usual;

  Value(Findings findings, List<String> path, int line, @Nullable Object raw) {
    this.findings = findings;
    this.path = path;
    this.line = line;
    this.raw = raw;
  }

  /** As the parser gives it; null where the key is absent. */
  public @Nullable Object raw() {
    return raw;
  }

  /** Notes its default, as {@code get} shows it. The first to be noted stands. */
  public Value usually(Object value) {
    usual = usual == null ? value : usual;
    return this;
  }

  /** What is written, with lists for arrays, or else the default. */
  @Nullable Object inForce() {
    return raw == null ? usual : plain(raw);
  }

  private static Object plain(Object value) {
    return value instanceof TomlArray array
        ? array.toList().stream().map(Value::plain).toList()
        : value;
  }

  /** Reports it if it is missing. */
  public Value need(String example) {
    if (raw == null && !findings.gapsExpected()) {
      error("is missing; add " + path.get(path.size() - 1) + " = " + examples(example));
    }
    return this;
  }

  public @Nullable String text() {
    if (raw instanceof String text && !text.isBlank()) {
      return text;
    }
    mustBe("text in quotes, and not empty");
    return null;
  }

  /** One of some words, whatever its case and spacing. */
  public <T> @Nullable T choice(Map<String, T> choices) {
    String text = text();
    if (text == null) {
      return null;
    }
    String typed = Dimension.plain(text).replace(" ", "").replace('\u2013', '-');
    for (Map.Entry<String, T> choice : choices.entrySet()) {
      if (choice.getKey().replace(" ", "").equalsIgnoreCase(typed)) {
        return choice.getValue();
      }
    }
    error(quoted(text) + "is not known; " + Text.suggest(text, new TreeSet<>(choices.keySet())));
    return null;
  }

  /** A path, which is relative to the file that names it. */
  public @Nullable Path path() {
    String text = text();
    try {
      return text == null ? null : findings.source().resolveSibling(text.replace('\\', '/'));
    } catch (InvalidPathException e) {
      error(quoted(String.valueOf(text)) + "is not a usable path");
      return null;
    }
  }

  /** The path of a file that exists. */
  public @Nullable Path file() {
    Path file = path();
    if (file != null && !findings.sources().exists(file)) {
      error("there is no file " + file + "; paths are relative to the station file");
      return null;
    }
    return file;
  }

  /** A value and a space, to begin a message with; nothing where that may be a stray secret. */
  private String quoted(String value) {
    return Secrets.inTable(path.subList(0, path.size() - 1)) ? "" : Text.quote(value) + " ";
  }

  /** A whole number from a range that starts at 0 or above; −1 after an error. */
  public int integer(int least, int most, int absent) {
    if (absent >= least) {
      usually(absent);
    }
    if (raw instanceof Number n
        && n.doubleValue() == n.intValue()
        && n.intValue() >= least
        && n.intValue() <= most) {
      return n.intValue();
    }
    mustBe("a whole number from " + least + " to " + most + ", with no quotes");
    return raw == null ? absent : -1;
  }

  public int neededInteger(int least, int most) {
    return need("a number from " + least + " to " + most).integer(least, most, -1);
  }

  public double number(double least, double most, double absent) {
    if (Double.isFinite(absent)) {
      usually(absent);
    }
    if (raw == null) {
      return absent;
    }
    if (raw instanceof Number n && n.doubleValue() >= least && n.doubleValue() <= most) {
      return n.doubleValue();
    }
    mustBe(
        "a number from %s to %s, with no quotes"
            .formatted(Text.number(least, 3), Text.number(most, 3)));
    return Double.NaN;
  }

  /** False after an error. */
  public boolean flag(boolean absent) {
    usually(absent);
    if (raw instanceof Boolean set) {
      return set;
    }
    mustBe("true or false, with no quotes");
    return raw == null && absent;
  }

  /** A quantity in SI, of any sign. */
  public double quantity(Dimension kind, double absent) {
    if (usual == null && Double.isFinite(absent)) {
      usually(
          kind == Dimension.TIME
              ? Dimension.exactDuration(absent)
              : findings.units().format(kind, absent));
    }
    return raw == null ? absent : convert(kind, raw);
  }

  /** A quantity in SI, between two bounds that are written as a user would write them. */
  public double quantity(Dimension kind, String least, String most, double absent) {
    double value = quantity(kind, absent);
    if (raw != null && (value < kind.parse(least) || value > kind.parse(most))) {
      mustBe(exampleUnits().range(least, most));
      return Double.NaN;
    }
    return value;
  }

  /**
   * The difference between two quantities, which for a temperature is not read as one of them is.
   */
  public double difference(Dimension kind, double absent) {
    return quantity(kind, absent) - zero(kind);
  }

  /** The SI value at which the unit that it is written in reads zero. */
  public double zero(Dimension kind) {
    return raw instanceof String text && !Double.isNaN(convert(kind, text))
        ? kind.unitOf(text).zero()
        : 0;
  }

  /** An array whose elements are all of one type; empty where it is absent or wrong. */
  public <T> List<T> list(Class<T> type, String expected) {
    if (raw instanceof TomlArray array && array.toList().stream().allMatch(type::isInstance)) {
      return array.toList().stream().map(type::cast).toList();
    }
    mustBe(expected);
    return List.of();
  }

  /** Any number of quantities in brackets; NaN for each that is wrong. */
  public List<Double> quantities(Dimension kind) {
    String expected = examples("values in brackets, as in [\"2 " + kind.usualUnit() + "\"]");
    return list(Object.class, expected).stream().map(value -> convert(kind, value)).toList();
  }

  /** Two quantities in brackets; NaN for each that is absent or wrong. */
  public double[] pair(Dimension kind) {
    if (raw instanceof TomlArray array && array.size() == 2) {
      return new double[] {convert(kind, array.get(0)), convert(kind, array.get(1))};
    }
    mustBe("two values, as in " + examples(examplePair(kind)));
    return new double[] {Double.NaN, Double.NaN};
  }

  public static String examplePair(Dimension kind) {
    return "[\"0 " + kind.usualUnit() + "\", \"10 " + kind.usualUnit() + "\"]";
  }

  /** The value, or an element of it, in SI. */
  public double convert(Dimension kind, @Nullable Object value) {
    try {
      if (value instanceof String text) {
        double quantity = kind.parse(text, exampleUnits().likely(kind));
        kind.doubtAbout(text).ifPresent(this::warn);
        return quantity;
      }
      error(
          value instanceof Number n && Double.isFinite(n.doubleValue())
              ? kind.missingUnit(String.valueOf(value), exampleUnits().likely(kind).name())
              : examples(
                  "must be a number and a unit in quotes, as in \"2 " + kind.usualUnit() + '"'));
    } catch (BadInput e) {
      error(e.reason());
    }
    return Double.NaN;
  }

  /** The program's own text, with each quantity in quotes in this file's units. */
  public String examples(String text) {
    return exampleUnits().examples(text);
  }

  private ExampleUnits exampleUnits() {
    return new ExampleUnits(findings.units());
  }

  /** Reports a value of another form, but not one that is absent. */
  public void mustBe(String expected) {
    if (raw != null) {
      error("must be " + expected);
    }
  }

  public Problem problem(String message) {
    return new Problem(findings.source().toString(), line, String.join(".", path), message);
  }

  public void error(String message) {
    findings.add(problem(message));
  }

  public void warn(String message) {
    findings.warn(problem(message));
  }
}
