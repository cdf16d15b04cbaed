package org.pumpctl.model.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/**
 * A data file as the user named it. Each {@code #word} after the name chooses one of the things
 * that the file holds, or gives a unit that it lacks: "pumps.csv#150", "history.csv#l/min".
 */
public final class DataFile {
  private static final int MAX_MEGABYTES = 32;
  private static final int MOST_LISTED = 12;

  private final Path path;
  private final Findings findings;
  private final List<String> choices;
  private final Set<String> used = new HashSet<>();
  private @Nullable String text;

  private DataFile(Path path, Sources sources, List<String> choices) {
    this.path = path;
    findings = new Findings(path, sources);
    this.choices = choices;
  }

  /** A file that really has a # in its name is found first. */
  public static DataFile of(Path named, Sources sources) {
    String name = named.toString();
    if (!sources.exists(named) && !(sources.onDisk() && Files.exists(named))) {
      for (int at = name.lastIndexOf('#'); at > 0; at = name.lastIndexOf('#', at - 1)) {
        Path file = Path.of(name.substring(0, at));
        if (sources.exists(file)) {
          return new DataFile(
              file, sources, Stream.of(name.substring(at + 1).split("#", -1)).toList());
        }
      }
    }
    return new DataFile(named, sources, List.of());
  }

  public Path path() {
    return path;
  }

  public boolean hasChoices() {
    return !choices.isEmpty();
  }

  public Findings findings() {
    return findings;
  }

  /** The file is read only once, as it may be a pipe. */
  public String text() {
    if (text == null) {
      text = findings.sources().text(path, MAX_MEGABYTES);
    }
    return text;
  }

  /** The name that a choice gives in full, or else the only one that holds a choice's words. */
  public Optional<String> chosen(Collection<String> names) {
    return fitting(names, String::equals)
        .or(
            () ->
                fitting(names, (name, choice) -> (" " + name + " ").contains(" " + choice + " ")));
  }

  /** The one of some things whose name is chosen. */
  public <T> Optional<T> chosen(List<T> things, List<String> names) {
    return chosen(names).map(name -> things.get(names.indexOf(name)));
  }

  private Optional<String> fitting(Collection<String> names, BiPredicate<String, String> fits) {
    for (String choice : choices) {
      String wanted = Words.of(choice);
      List<String> found =
          names.stream().filter(name -> fits.test(Words.of(name), wanted)).limit(2).toList();
      if (found.size() == 1 && !wanted.isEmpty()) {
        used.add(choice);
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  /** What was given after the name and suits, such as a unit. */
  public Optional<String> given(Predicate<String> suits) {
    Optional<String> choice = choices.stream().filter(suits).findFirst();
    choice.ifPresent(used::add);
    return choice;
  }

  boolean givesUnit() {
    return choices.stream().anyMatch(UnitSpelling::isUnitOrPriceUnit);
  }

  /** The name with one more choice, as the user would write it. */
  public String with(String choice) {
    return Stream.of(
            Stream.of(String.valueOf(path.getFileName())),
            choices.stream().filter(used::contains),
            Stream.of(choice))
        .flatMap(part -> part)
        .collect(Collectors.joining("#", "\"", "\""));
  }

  /** Names the things of which one must be chosen, and says how. */
  public String askToChoose(String noun, Collection<String> names) {
    return "holds "
        + Text.count(names.size(), noun)
        + ", "
        + list(names)
        + "; choose one after the file's name, as in "
        + with(names.iterator().next())
        + ", or keep only one in the file";
  }

  /** Users' names in quotes, and not too many of them. */
  public static String list(Collection<String> names) {
    List<String> shown = names.stream().limit(MOST_LISTED).map(Text::quote).toList();
    int last = shown.size() - 1;
    if (names.size() > shown.size()) {
      return String.join(", ", shown) + " and " + (names.size() - shown.size()) + " more";
    }
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  /** Ends the reading. A choice that chose nothing is a slip, which must not pass for success. */
  public <T> Loaded<T> finish(T value) {
    findings.throwIfAny();
    for (String choice : choices) {
      if (!used.contains(choice)) {
        throw new BadInput(
            path.toString(),
            0,
            "",
            Text.quote("#" + choice)
                + " names nothing that the file leaves open; take it off the file's name");
      }
    }
    return new Loaded<>(value, findings.warnings());
  }
}
