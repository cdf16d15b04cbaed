package org.pumpctl.lab.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.KnownKeys;

/** The tables of docs/keys.md and the glossary's column of keys come from the declarations. */
class KeyReferenceTest {
  /** Each part of the page, by the tables that it lists. */
  private static final List<String> PARTS =
      List.of(
          "format,station",
          "control",
          "system,storage",
          "pumps",
          "protection",
          "panel,outputs,profiles,alarms",
          "sensors",
          "buses,devices",
          "mqtt,notify,scada,tariff,prices");

  /** Every relay has the same keys, so the page lists those of a pump's, and the others' pins. */
  private static final Pattern OTHER_RELAY =
      Pattern.compile("(pumps\\.NAME\\.(drive\\.run|unloader)|outputs\\.NAME\\.relay)\\.\\w+");

  private static final Pattern GLOSSARY_ROW =
      Pattern.compile("(?m)^(\\| ([^|,]+)(?:,[^|]*)? \\|[^|]*\\|)(?! Keys )([^|]*)\\|$");
  private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");

  @Test
  void theTablesListEveryKey() throws IOException {
    List<Key> listed = new ArrayList<>();
    for (String part : PARTS) {
      List<String> tables = List.of(part.split(",", -1));
      List<Key> keys =
          KnownKeys.all().stream()
              .filter(key -> tables.contains(key.path().split("\\.", -1)[0]))
              .toList();
      listed.addAll(keys);
      Generated.part(
          "docs/keys.md",
          part,
          Generated.table(
              List.of("Key", "Default", "Meaning"),
              keys.stream()
                  .filter(key -> !ofOtherRelay(key) || key.name().equals("gpio"))
                  .map(KeyReferenceTest::row)));
    }
    assertEquals(KnownKeys.all(), listed, "a new table needs a part of the page");
  }

  private static boolean ofOtherRelay(Key key) {
    return OTHER_RELAY.matcher(key.path()).matches();
  }

  private static List<String> row(Key key) {
    return List.of(
        "`" + key.path() + "`",
        key.about().usual(),
        key.about().help()
            + (ofOtherRelay(key) ? " The other keys of a pump's `relay` apply here too." : "")
            + (key.about().restart() ? "†" : ""));
  }

  @Test
  void theGlossaryNamesTheKeysOfEachTerm() throws IOException {
    String page = Files.readString(Examples.ROOT.resolve("docs/glossary.md"));
    Set<String> unlisted =
        KnownKeys.all().stream()
            .flatMap(key -> key.about().terms().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    GLOSSARY_ROW.matcher(page).results().forEach(row -> unlisted.remove(row.group(2)));
    assertEquals(Set.of(), unlisted, "no row of the glossary begins with these");
    Generated.file(
        "docs/glossary.md",
        GLOSSARY_ROW
            .matcher(page)
            .replaceAll(row -> Matcher.quoteReplacement(row.group(1) + " " + keys(row) + " |")));
  }

  /** The page keeps its order, which is by importance, and any whole table that it names. */
  private static String keys(MatchResult row) {
    List<String> written =
        QUOTED.matcher(row.group(3)).results().map(found -> found.group(1)).toList();
    return Stream.concat(
            written.stream().filter(KeyReferenceTest::isTable),
            KnownKeys.all().stream()
                .filter(key -> key.about().terms().contains(row.group(2)))
                .map(Key::path))
        .sorted(
            Comparator.comparingInt(
                key -> written.contains(key) ? written.indexOf(key) : written.size()))
        .collect(Collectors.joining("`, `", "`", "`"));
  }

  private static boolean isTable(String path) {
    return KnownKeys.all().stream().anyMatch(key -> key.path().startsWith(path + "."));
  }
}
