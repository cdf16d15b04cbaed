package org.pumpctl.cli.commissioning;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.commissioning.draft.Questionnaire;
import org.pumpctl.model.text.BadInput;

/** The few questions from which a first station file follows. */
public final class Interview {
  /**
   * One of them.
   *
   * @param name also its flag
   * @param text may have several lines, of which the last is the prompt
   * @param usual the answer if none is given; null where there must be one
   */
  public record Question(String name, String text, @Nullable String usual) {}

  /** Gives the answer to a question, once {@code check} has taken it without a {@link BadInput}. */
  public interface Respondent {
    String answer(Question question, UnaryOperator<String> check);

    /** An answer that was given unasked, as a flag can be; null if there is none. */
    default @Nullable String volunteered(String name, UnaryOperator<String> check) {
      return null;
    }
  }

  private Interview() {}

  /** The text of a station file, which has yet to be checked as a whole. */
  public static String conduct(Respondent respondent) {
    return Questionnaire.run(respondent).text();
  }
}
