package org.pumpctl.box.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.box.settings.Change;
import org.pumpctl.box.settings.Edit;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;

/** The views that the manual documents, as the sqlite3 program reads them from a copy. */
class ViewsIT {
  private static String sqlite(Path folder, String query) throws Exception {
    Process process =
        new ProcessBuilder("sqlite3", "-header", folder.resolve("history.db").toString(), query)
            .redirectErrorStream(true)
            .start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), out);
    return out;
  }

  @Test
  void aCopyOfARunningBoxHasEachViewWithItsColumns() throws Exception {
    try (Recorded box = new Recorded()) {
      box.historian
          .history()
          .changes
          .add(
              new Change(
                      1,
                      Bench.EPOCH.toString(),
                      "pi",
                      Change.How.SET,
                      List.of(new Edit("notify.url", null, "\"https://a.example/heron\"")),
                      0)
                  .toKeep());
      box.sump.run(3000);
      Path copy = box.crashImage();
      String manual = Files.readString(Examples.ROOT.resolve("docs/history.md"));
      for (String view : List.of("minutes", "hours", "days", "pump_days", "events", "changes")) {
        List<String> rows = sqlite(copy, "SELECT * FROM " + view).lines().toList();
        assertTrue(
            manual
                .lines()
                .anyMatch(
                    line ->
                        line.contains("`" + view + "`")
                            && line.endsWith("| `" + rows.get(0).replace("|", "`, `") + "` |")),
            rows.get(0));
      }
      String example =
          manual.lines().filter(line -> line.startsWith("    SELECT")).findFirst().orElseThrow();
      assertEquals(
          0.5, Double.parseDouble(sqlite(copy, example).replaceAll("(?s).*\\|", "")), 0.03);
      assertTrue(
          sqlite(copy, "SELECT key, new FROM changes")
              .endsWith("notify.url|https://a.example/...\n"));
      assertFalse(sqlite(copy, ".dump").contains("heron"));
    }
  }
}
