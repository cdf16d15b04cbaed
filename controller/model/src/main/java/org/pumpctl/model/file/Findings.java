package org.pumpctl.model.file;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.units.Units;

/** Collects a file's errors and warnings, so that all are reported at once. */
public final class Findings {
  private static final int MOST_SHOWN = 100;

  private final Path source;
  private final String file;
  private final Set<Problem> errors = new LinkedHashSet<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private boolean gapsExpected;
  private Units units = new Units(Map.of());

  private final Sources sources;

  public Findings(Path file, Sources sources) {
    this.sources = sources;
    source = file;
    this.file = file.toString();
  }

  /** Advice is given in these, as a number copied into another unit would be a new error. */
  public Units units() {
    return units;
  }

  public void setUnits(Units units) {
    this.units = units;
  }

  public Sources sources() {
    return sources;
  }

  public Path source() {
    return source;
  }

  public void error(int line, String key, String message) {
    add(new Problem(file, line, key, message));
  }

  /** After a syntax error, a key may seem absent only because its line could not be read. */
  public void expectGaps() {
    gapsExpected = true;
  }

  public boolean gapsExpected() {
    return gapsExpected;
  }

  public void add(Problem error) {
    if (errors.size() < MOST_SHOWN) {
      errors.add(error);
    } else {
      errors.add(new Problem(file, 0, "", "only the first " + MOST_SHOWN + " errors are shown"));
    }
  }

  public void warn(int line, String key, String message) {
    warn(new Problem(file, line, key, message));
  }

  public void warn(Problem warning) {
    warnings.add(warning);
  }

  /** An error after which nothing more can be read, with those before it. */
  public BadInput fatal(int line, String key, String message) {
    error(line, key, message);
    return new BadInput(errors());
  }

  public List<Problem> errors() {
    return inOrder(errors);
  }

  /** Whether no error was left out. */
  public boolean complete() {
    return errors.size() <= MOST_SHOWN;
  }

  public List<Problem> warnings() {
    return inOrder(warnings);
  }

  public void throwIfAny() {
    if (!errors.isEmpty()) {
      throw new BadInput(inOrder(errors));
    }
  }

  private List<Problem> inOrder(Set<Problem> problems) {
    return problems.stream()
        .sorted(
            Comparator.comparing((Problem p) -> p.file().equals(file) ? "" : p.file())
                .thenComparingInt(Problem::line))
        .toList();
  }
}
