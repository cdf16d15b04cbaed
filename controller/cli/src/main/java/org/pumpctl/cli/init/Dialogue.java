package org.pumpctl.cli.init;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Prompter;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.commissioning.draft.Question;
import org.pumpctl.cli.commissioning.draft.Questionnaire;
import org.pumpctl.cli.commissioning.draft.Respondent;
import org.pumpctl.model.text.BadInput;

/** Answers init's questions from its options, and then from whoever is at the keyboard. */
final class Dialogue implements Respondent {
  private static final String BACK = "back";

  /** The user wants the question before. */
  private static final class Back extends RuntimeException {}

  private final Terminal terminal;
  private final Map<String, String> flags;
  private final @Nullable Prompter prompter;
  private final Set<String> unused = new TreeSet<>();

  /** What was last typed for each question, which is its default the next time. */
  private final Map<String, String> earlier = new HashMap<>();

  /** The answers that stand, in order. Going back drops the last, and replays the others. */
  private final List<String> typed = new ArrayList<>();

  private int replayed;
  private boolean lacking;

  /** With no prompter, a question that no option answers takes its default, or is an error. */
  Dialogue(Terminal terminal, Map<String, String> flags, @Nullable Prompter prompter) {
    this.terminal = terminal;
    this.flags = flags;
    this.prompter = prompter;
  }

  Questionnaire.Result conduct() {
    typed.clear();
    while (true) {
      replayed = 0;
      unused.addAll(flags.keySet());
      try {
        Questionnaire.Result result = Questionnaire.run(this);
        if (!unused.isEmpty()) {
          throw new BadInput(
              "--"
                  + String.join(" and --", unused)
                  + " has no meaning for such a station; see pumpctl init --help");
        }
        return result;
      } catch (Back back) {
        typed.remove(typed.size() - 1);
      }
    }
  }

  /** Whether it ended for want of an option. */
  boolean lacking() {
    return lacking;
  }

  @Override
  public @Nullable String volunteered(String name, UnaryOperator<String> check) {
    String flag = flags.get(name);
    unused.remove(name);
    return flag == null ? null : checked(name, flag, check);
  }

  @Override
  public String answer(Question question, UnaryOperator<String> check) {
    String given = volunteered(question.name(), check);
    if (given != null) {
      return given;
    }
    if (prompter != null) {
      return replayed < typed.size()
          ? check.apply(typed.get(replayed++))
          : asked(prompter, question, check);
    }
    if (question.usual() == null) {
      lacking = true;
      String text = question.text().replaceAll("\n(Kind:)?\\s*", " ").replaceAll(" {2,}", ": ");
      throw BadInput.ofOption("--" + question.name(), "is needed. " + text.strip());
    }
    return checked(question.name(), question.usual(), check);
  }

  private static String checked(String name, String answer, UnaryOperator<String> check) {
    try {
      if (answer.isEmpty()) {
        throw new BadInput("is needed, and cannot be empty");
      }
      return check.apply(answer);
    } catch (BadInput e) {
      throw BadInput.ofOption("--" + name, e.problems().get(0).toString());
    }
  }

  private String asked(Prompter keyboard, Question question, UnaryOperator<String> check) {
    String usual =
        earlier.containsKey(question.name()) ? earlier.get(question.name()) : question.usual();
    while (true) {
      String line = keyboard.ask(question.text() + (usual == null ? "" : " [" + usual + "]"));
      if (line == null) {
        throw new BadInput(
            "the answers have ended, so nothing is written; pumpctl init --help shows how to give them as options");
      }
      if (line.equalsIgnoreCase(BACK) && !typed.isEmpty()) {
        throw new Back();
      }
      String answer = line.isEmpty() ? usual : line;
      try {
        if (answer != null) {
          String taken = check.apply(answer);
          if (!line.isEmpty()) {
            earlier.put(question.name(), answer);
          }
          typed.add(answer);
          replayed++;
          return taken;
        }
      } catch (BadInput e) {
        e.problems().forEach(problem -> terminal.error(problem.toString()));
      }
    }
  }
}
