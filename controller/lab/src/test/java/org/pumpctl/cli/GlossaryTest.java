package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlossaryTest {
  @ParameterizedTest
  @CsvSource({
    "float, control.start_switch",
    "Floats, protection.high_level_switch",
    "float switches, control.stop_switch",
    "cut-in, control.start",
    "cut in, control.start",
    "cutout, control.stop",
    "depth, system.static_head",
    "schedule, profiles.NAME.from",
    "VFD, pumps.NAME.drive.profile",
    "pressure tank, storage.precharge",
    "bladder, storage.volume",
    "dry run, protection.dry_run_switch",
    "septic, control.max_standing"
  })
  void aWordOfTheTradeFindsItsKey(String words, String key) {
    List<String> found =
        new Shell()
                .run(
                    Stream.concat(Stream.of("keys", "--json"), Stream.of(words.split(" ")))
                        .toArray())
                .members()
                .children("keys")
                .stream()
                .map(each -> each.text("key"))
                .toList();
    assertTrue(found.contains(key) && found.size() < 20, found.toString());
  }

  @Test
  void everyKeyOfTheGlossaryExists() {
    assertTrue(Glossary.all().size() > 40);
    assertEquals(
        List.of(),
        Glossary.all().stream()
            .flatMap(entry -> entry.keys().stream())
            .filter(key -> KeyReference.under(key).findAny().isEmpty())
            .toList());
  }
}
