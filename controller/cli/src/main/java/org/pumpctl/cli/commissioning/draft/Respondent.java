package org.pumpctl.cli.commissioning.draft;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.BadInput;

/** Gives the answer to a question, once {@code check} has taken it without a {@link BadInput}. */
public interface Respondent {
  String answer(Question question, UnaryOperator<String> check);

  /** An answer that was given unasked, as a flag can be; null if there is none. */
  default @Nullable String volunteered(String name, UnaryOperator<String> check) {
    return null;
  }
}
