package org.pumpctl.cli.commissioning.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/** Puts questions, keeps their answers as they were typed, and follows the units of those. */
final class Answers {
  private static final Set<String> AMERICAN =
      Set.of("psi", "ft", "in", "ft²", "gal", "gpm", "gph", "cfs");

  private final Respondent respondent;
  private final Map<String, String> given = new HashMap<>();
  private final List<Problem> notes = new ArrayList<>();

  /** Null until a unit has shown it. */
  private @Nullable Boolean american;

  Answers(Respondent respondent) {
    this.respondent = respondent;
  }

  String ask(String name, String text, @Nullable String usual, UnaryOperator<String> check) {
    return put(name, respondent.answer(new Question(name, text, usual), check));
  }

  /**
   * Asks for a quantity above zero that has no default, with an example in each system of units.
   */
  void askPositive(String name, String text, Dimension kind, String metric, String us) {
    ask(name, text + suchAs(metric, us), null, positive(kind));
  }

  /** Takes an answer only if it was given unasked. */
  boolean accept(String name, UnaryOperator<String> check) {
    String answer = respondent.volunteered(name, check);
    if (answer != null) {
      put(name, answer);
    }
    return answer != null;
  }

  String put(String name, String answer) {
    given.put(name, answer);
    Dimension kind = name.equals("name") ? null : Dimension.of(answer).orElse(null);
    // Motors are rated in hp the world over, so a power tells nothing. Nor does a default of zero.
    if (american == null
        && kind != null
        && value(answer) != 0
        && kind != Dimension.POWER
        && kind != Dimension.FREQUENCY) {
      american = AMERICAN.contains(kind.unitOf(answer).name());
    }
    return answer;
  }

  /** Empty for a question that was not asked. */
  String get(String name) {
    return given.getOrDefault(name, "");
  }

  boolean has(String name) {
    return !get(name).isEmpty();
  }

  boolean is(String name, String answer) {
    return get(name).equals(answer);
  }

  /** Null where only the pumps' job was given. */
  @Nullable InstallationKind kind() {
    return InstallationKind.byWord().get(get("kind"));
  }

  boolean relays() {
    return is("drive", "relay");
  }

  int pumps() {
    return Integer.parseInt(get("pumps"));
  }

  /** In SI; 0 for a question that was not asked. */
  double si(String name) {
    return has(name) ? value(get(name)) : 0;
  }

  static double value(String quantity) {
    return Dimension.of(quantity).orElseThrow().parse(quantity);
  }

  Unit unitOf(String name) {
    return Dimension.of(get(name)).orElseThrow().unitOf(get(name));
  }

  /** A value in the unit of an answer, to three figures. */
  String like(String name, double value) {
    return rounded(unitOf(name), value, 3);
  }

  static String rounded(Unit unit, double value, int figures) {
    double number = unit.of(value);
    int decimals = number == 0 ? 0 : figures - 1 - (int) Math.floor(Math.log10(Math.abs(number)));
    return Text.number(number, decimals) + " " + unit.name();
  }

  /** The one that goes with what has been typed. */
  String either(String metric, String us) {
    return Boolean.TRUE.equals(american) ? us : metric;
  }

  String head(double metres) {
    return rounded(Dimension.LENGTH.unit(either("m", "ft")), metres, 3);
  }

  /**
   * The end of a question, with an example in the user's units, or in both until they are known.
   */
  String suchAs(String metric, String us) {
    return ", such as " + (american == null ? metric + " or " + us : either(metric, us)) + "?";
  }

  /** Something about a key of the file that was assumed, or will serve the station badly. */
  void note(String key, String sentence) {
    notes.add(new Problem("", 0, key, sentence));
  }

  List<Problem> notes() {
    return List.copyOf(notes);
  }

  UnaryOperator<String> positive(Dimension kind) {
    return positive(kind, value -> {});
  }

  /** The rule gets the value in SI, and may throw {@link BadInput}. */
  UnaryOperator<String> positive(Dimension kind, DoubleConsumer rule) {
    return quantity(
        kind,
        value -> {
          require(value > 0, "must be above zero");
          rule.accept(value);
        });
  }

  UnaryOperator<String> quantity(Dimension kind, DoubleConsumer rule) {
    return typed -> {
      String text = TradeNotation.plain(typed);
      if (text.matches("[\\d.,]+")) {
        require(text.equals("0"), text + " needs a unit, such as " + text + " " + likelyUnit(kind));
        text += " " + likelyUnit(kind).split(" ", -1)[0];
      }
      rule.accept(kind.parse(text));
      return text;
    };
  }

  private String likelyUnit(Dimension kind) {
    String us =
        switch (kind) {
          case PRESSURE -> "psi";
          case LENGTH -> "ft";
          case AREA -> "ft2";
          case VOLUME -> "gal";
          case FLOW -> "gpm";
          case POWER -> "hp";
          default -> kind.usualUnit();
        };
    return american == null ? kind.usualUnit() + " or " + us : either(kind.usualUnit(), us);
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new BadInput(otherwise);
    }
  }

  /** The start of a word is enough, if no other begins so. */
  static UnaryOperator<String> oneOf(List<String> words) {
    return typed -> {
      String start = typed.toLowerCase(Locale.ROOT).replace(' ', '-');
      List<String> fitting = words.stream().filter(word -> word.startsWith(start)).toList();
      require(
          fitting.size() == 1,
          Text.quote(typed) + " is not a choice; use one of: " + String.join(", ", words));
      return fitting.get(0);
    };
  }

  /** The same, with other words that stand for some of them. */
  static UnaryOperator<String> oneOf(List<String> words, Map<String, String> synonyms) {
    return typed ->
        oneOf(words).apply(synonyms.getOrDefault(typed.toLowerCase(Locale.ROOT), typed));
  }
}
