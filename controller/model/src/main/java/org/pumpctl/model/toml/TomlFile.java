package org.pumpctl.model.toml;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.key.StationKeys;
import org.pumpctl.model.text.Addresses;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.units.Dimension;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** A TOML file with a format number, whose errors are gathered and reported at once. */
public final class TomlFile {
  public static final int MAX_MEGABYTES = 1;

  private static final Pattern QUANTITY =
      Pattern.compile("(?<=[\\s=\\[,“”])-?\\d[\\d.]{0,9} ?[a-zA-Z%][\\w/]{0,9}");

  /**
   * What the parser stumbled on, which may be part of a secret, unless it is a sign beyond ASCII.
   */
  private static final Pattern STUMBLED_ON =
      Pattern.compile("(?s)^Unexpected '(?!\\\\u\\p{XDigit}{4}',).*'(?=, expected)");

  private final Findings findings;
  private final Section root;
  private final List<Path> secretFiles;

  /** Throws only if the file cannot be read at all, or is of a format later than {@code format}. */
  public TomlFile(Path file, int format, Sources sources) {
    findings = new Findings(file, sources);
    String text = sources.text(file, MAX_MEGABYTES);
    TomlParseResult toml;
    try {
      toml = TomlText.parse(text);
    } catch (BadInput e) {
      throw new BadInput(file.toString(), e.problems().get(0).line(), "", e.reason());
    }
    toml.errors().forEach(e -> findings.error(e.position().line(), "", syntaxAdvice(e, text)));
    secretFiles = Secrets.files(file, toml).map(Path::normalize).toList();
    root = new Section(findings, List.of(), 1, toml);
    root.need(StationKeys.FORMAT, format + " as the first line");
    if (root.get(StationKeys.FORMAT, format) > format) {
      root.error(
          StationKeys.FORMAT,
          "this pumpctl reads format " + format + "; a later format needs a later pumpctl");
      findings.throwIfAny();
    }
    if (toml.hasErrors()) {
      findings.expectGaps();
    }
  }

  /** Where the line has a quantity with no quotes, that very one is the example. */
  private static String syntaxAdvice(TomlParseError error, String text) {
    String message =
        STUMBLED_ON
            .matcher(String.valueOf(error.getMessage()))
            .replaceFirst("Unexpected text in column " + error.position().column());
    String example =
        text.lines()
            .skip(Math.max(0, error.position().line() - 1))
            .limit(1)
            .map(wrong -> Addresses.hideAddresses(wrong).replaceFirst("#.*", ""))
            .flatMap(wrong -> QUANTITY.matcher(wrong).results())
            .map(MatchResult::group)
            .filter(found -> Dimension.of(found).isPresent())
            .findFirst()
            .orElse("10 s");
    return "not valid TOML: "
        + message
        + (message.contains("\\u00a0")
            ? " (that is a no-break space, as from a web page; type a plain one)"
            : " (text and quantities go in straight quotes: \"" + example + "\")");
  }

  public Section root() {
    return root;
  }

  public Findings findings() {
    return findings;
  }

  /** Throws {@link BadInput} with every error so far, and every key that nobody has asked for. */
  public void finish() {
    root.rejectUnknown();
    List<Problem> errors = findings.errors().stream().map(this::withNoSecret).distinct().toList();
    if (!errors.isEmpty()) {
      throw new BadInput(errors);
    }
  }

  /** A password's file that is named as a curve by a slip would be quoted as a table's headings. */
  private Problem withNoSecret(Problem error) {
    return secretFiles.contains(Path.of(error.file()).normalize())
        ? new Problem(error.file(), 0, "", "holds a secret, and is named as a data file too")
        : error;
  }
}
