package org.pumpctl.box.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExitNoteTest {
  private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");
  @TempDir Path folder;

  private ExitNote note(String boot) {
    return new ExitNote(folder.resolve("last-exit.json"), boot, folder.resolve("bootstatus"));
  }

  @Test
  void anEndThatLeftNoWordIsToldByTheBoot() throws IOException {
    assertNull(note("a").begin());
    assertEquals(new ExitNote.Exit("it was killed, or Java crashed", null), note("a").begin());
    assertTrue(note("b").begin().reason().contains("power cut"));
    Files.writeString(folder.resolve("bootstatus"), "32\n");
    assertTrue(note("c").begin().reason().contains("its watchdog rebooted it"));
  }

  @Test
  void systemdsWordCountsOnlyWhereTheRunLeftNone() {
    Map<String, String> frozen = Map.of("SERVICE_RESULT", "watchdog");
    note("a").begin();
    note("a").endAsSystemdSaw(frozen, NOON);
    assertEquals(
        new ExitNote.Exit("it froze, and the service's watchdog killed it", NOON),
        note("b").begin());
    note("b").end("the scans have ceased", NOON);
    note("b").endAsSystemdSaw(frozen, NOON);
    assertEquals("the scans have ceased", note("b").begin().reason());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "[", "7", "{}", "{\"reason\":1}", "{\"reason\":\"x\",\"clock\":\"soon\"}"})
  void aDamagedNoteCostsOnlyItself(String text) throws IOException {
    Files.writeString(folder.resolve("last-exit.json"), text);
    note("a").begin();
    assertTrue(note("a").begin().reason().contains("killed"));
  }
}
