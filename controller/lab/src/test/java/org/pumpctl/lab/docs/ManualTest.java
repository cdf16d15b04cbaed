package org.pumpctl.lab.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;

class ManualTest {
  private static final Path README = Examples.ROOT.resolve("README.md");
  private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]+))?\\)");

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Examples.ROOT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).toList();
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            heading ->
                heading
                    .replaceFirst("#+ ", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\w -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<String> broken = new ArrayList<>();
    int links = 0;
    for (Path page :
        Stream.concat(Stream.of(README, README.resolveSibling("CHANGELOG.md")), pages().stream())
            .toList()) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        links++;
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(page.getFileName() + link.group());
        }
      }
    }
    assertTrue(links > 100);
    assertEquals(List.of(), broken);
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    String readme = Files.readString(README);
    assertEquals(
        List.of(),
        pages().stream()
            .filter(page -> !readme.contains("(" + Examples.ROOT.relativize(page) + ")"))
            .toList());
  }
}
