package org.pumpctl.link.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.pumpctl.box.history.EventLog;
import org.pumpctl.box.history.History;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Members;

/** On the released tower's log, of which events 109 to 114 are still to be sent. */
class ReadBackTest {
  private static final Path TOWER = Path.of("src/test/resources/released/tower");

  private final AtomicLong dropped = new AtomicLong();
  private final List<Long> sent = new ArrayList<>();
  private final EventCursor cursor;
  private final ReadBack readBack;
  private double timeS;

  ReadBackTest() throws IOException {
    cursor =
        new EventCursor(
            Files.copy(TOWER.resolve("mqtt/sent.json"), Examples.folder().resolve("sent.json")),
            new EventLog(History.toRead(TOWER)),
            dropped::addAndGet);
    readBack = new ReadBack(cursor, dropped::addAndGet);
    readBack.connected();
  }

  /** An hour with a broker that echoes some events, one of which is new each minute. */
  private void pass(boolean echoesStates, LongPredicate echoes) {
    for (int second = 0; second < 3600; second++, timeS++) {
      readBack.stateSent(timeS);
      if (echoesStates) {
        readBack.stateCameBack();
      }
      readBack.update(timeS);
      List<Members> batch = new ArrayList<>();
      if (readBack.retryDue(timeS)) {
        batch.add(cursor.oldestUnproven().orElseThrow());
      }
      for (Members event : cursor.next(8)) {
        if (EventLog.seq(event) <= 109 + timeS / 60) {
          cursor.sent(event);
          batch.add(event);
        }
      }
      List<Long> seqs = batch.stream().map(EventLog::seq).toList();
      sent.addAll(seqs);
      seqs.forEach(seq -> readBack.eventSent(seq, timeS));
      seqs.stream().filter(echoes::test).forEach(readBack::eventCameBack);
    }
  }

  @Test
  void withNoEchoEachGoesOnceAndAllGoAgainWhenOneComes() {
    pass(false, seq -> false);
    assertEquals(List.of(109L, 110L, 111L, 112L, 113L, 114L), sent);
    assertEquals(ReadBack.Proof.MISSING, readBack.events());
    pass(true, seq -> true);
    assertEquals(sent.subList(0, 6), sent.subList(6, sent.size()));
    assertFalse(cursor.hasUnproven());
    assertEquals(ReadBack.Proof.GIVEN, readBack.events());
  }

  @Test
  void whereOnlyEventsAreDroppedTheOldestIsTriedAtGrowingIntervals() {
    pass(true, seq -> false);
    assertTrue(sent.size() < 6 + 12 && cursor.hasUnproven(), sent.toString());
    assertEquals(0, dropped.get());
  }

  @Test
  void oneEventThatNeverPassesIsCountedAsLostAndTheRestAreProven() {
    pass(true, seq -> seq != 110);
    assertEquals(1, dropped.get());
    assertFalse(cursor.hasUnproven());
    assertTrue(sent.size() < 15, sent.toString());
  }
}
