package org.pumpctl.model.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Input that cannot be used, with every reason that was found. */
public final class BadInput extends RuntimeException {
  private final List<Problem> problems;

  public BadInput(Collection<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public BadInput(String file, int line, String key, String message) {
    this(List.of(new Problem(file, line, key, message)));
  }

  /** A cause whose place the caller knows and adds. */
  public BadInput(String message) {
    this("", 0, "", message);
  }

  /** What is wrong with an option of a command. */
  public static BadInput ofOption(String flag, String message) {
    return new BadInput("", 0, flag, message);
  }

  /** A file that could not be opened or read. */
  public static BadInput unreadable(Path file, IOException cause) {
    String why = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      why = "there is no such file";
    } else if (cause instanceof AccessDeniedException) {
      why = "permission is denied";
    }
    return new BadInput(file.toString(), 0, "", "cannot be read: " + why);
  }

  /** What a reader gives, or empty if its input is bad and the reason does not matter. */
  public static <T> Optional<T> attempt(Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (BadInput unusable) {
      return Optional.empty();
    }
  }

  /** The same problems, after one about a whole file that sums them up. */
  public BadInput ledBy(Path file, String message) {
    List<Problem> all = new ArrayList<>(problems);
    all.add(0, new Problem(file.toString(), 0, "", message));
    return new BadInput(all);
  }

  public List<Problem> problems() {
    return problems;
  }

  /** The first problem's cause, without its place. */
  public String reason() {
    return problems.get(0).message();
  }
}
