package org.pumpctl.box.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.scan.OrderQueue;
import org.pumpctl.core.Controller;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.dispatch.PumpMemory;
import org.pumpctl.core.protection.Lockout;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Script;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Station;

class StateFileTest {
  @Test
  void aCrashAfterARationedSaveCostsAPumpOnlyAFewStarts() {
    Station sump = Examples.station("sump", "min_rest = \"30 s\"", "min_rest = \"5 s\"");
    Boot boot = new Boot("boot", 100);
    Saved rationed = new Saved(new Controller(sump, false).retained(), boot, false, 400);
    assertEquals(
        2,
        Saved.decode(rationed.encode()).resume(sump, boot).pumps().get("p1").startsAgoS().size());
    assertEquals(
        10, rationed.superseded().resume(sump, boot).pumps().get("p1").startsAgoS().size());
  }

  private static final String LOW = "'tower': 2.5, 'well_dry': false";
  private static final Boot BOOT = new Boot("a", 1000);

  @TempDir Path folder;

  private static Saved afterPumping(double seconds, boolean stopped) {
    Script well = new Script("well");
    well.hold(seconds, LOW);
    return new Saved(well.controller.retained(), BOOT, stopped, 0);
  }

  private static double waitS(Saved saved, Boot now) {
    Script well = new Script(station -> saved.resume(station, now), "well");
    for (State state = well.hold(1, LOW); !state.pumps().get(0).run(); state = well.hold(1, LOW)) {
      assertTrue(well.states.size() < 4000);
    }
    return well.states.size() - 1;
  }

  @Test
  void aFileOfFormatOneOpensWhole() throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of("src/test/resources/formats/state-1.json"));
    Saved saved = Saved.decode(bytes);
    assertEquals(
        new PumpMemory(310, 1447560.5, List.of(3000.25, 40.0), 0, 0, Motor.Mode.HAND, 0.8, 560),
        saved.memory().pumps().get("p1"));
    assertEquals(Motor.Mode.OFF, saved.memory().pumps().get("p2").mode());
    assertEquals(
        List.of(new Lockout.Memory("dry-run", "well_dry", "the source is dry", 5, 2700, true, 0)),
        saved.memory().alarms());
    assertEquals(1204.6 * 3.6e6, saved.memory().energyJ(), 1);
    // A save may have more fields, and must have all of these unchanged.
    Function<byte[], Map<?, ?>> fields =
        file -> Members.parse(new String(file, StandardCharsets.UTF_8)).child("state").object();
    assertTrue(fields.apply(saved.encode()).entrySet().containsAll(fields.apply(bytes).entrySet()));
  }

  @ParameterizedTest
  @CsvSource({
    "true, a, 1050.02, 70",
    "true, a, 1050, 71",
    "false, a, 1050, 120",
    "true, b, 30, 90",
    "true, a, 5000, 0",
    "true, '', 0, 120"
  })
  void theRestCountsOnlyTimeThatHasSurelyPassed(
      boolean stopped, String boot, double uptimeS, double restS) {
    assertEquals(restS, waitS(afterPumping(10, stopped), new Boot(boot, uptimeS)));
  }

  @Test
  void anyDamagedByteFallsBackToTheCopy() throws IOException {
    StateFile file = new StateFile(folder);
    file.save(afterPumping(10, false));
    file.save(afterPumping(20, false));
    Path path = folder.resolve("state.json");
    byte[] whole = Files.readAllBytes(path);
    assertEquals("", new StateFile(folder).load().damage());
    for (int i = 0; i < whole.length - 1; i++) {
      byte[] flipped = whole.clone();
      flipped[i] ^= 1;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, i))) {
        Files.write(path, damaged);
        StateFile.Found found = new StateFile(folder).load();
        assertTrue(found.damage().contains("the save before it"), found.damage());
        assertEquals(9, found.saved().memory().pumps().get("p1").runS());
        assertArrayEquals(damaged, Files.readAllBytes(folder.resolve("state.unreadable.json")));
      }
    }
  }

  @Test
  void withBothCopiesGoneItBeginsAfreshAndSaysSo() throws IOException {
    assertEquals(new StateFile.Found(null, ""), new StateFile(folder).load());
    Files.writeString(folder.resolve("state.json"), "");
    StateFile.Found found = new StateFile(folder).load();
    assertNull(found.saved());
    assertTrue(
        found.damage().contains("(it is empty)") && found.damage().contains("afresh"),
        found.damage());
  }

  @Test
  @Timeout(60)
  void aDiskThatFailsRaisesAnAlarmThatClearsWhenItWorksAgain() throws Exception {
    Path blocked = Files.createFile(folder.resolve("in the way"));
    Script well = new Script("well");
    OrderQueue orderQueue = new OrderQueue();
    Saver saver =
        new Saver(well.station, well.controller::retained, new StateFile(blocked), orderQueue);
    saver.accept(well.hold(1, LOW));
    assertNotEquals("", saver.latest().get());
    assertTrue(((Order.Notice) orderQueue.take().get(0)).message().contains("pumping goes on"));
    orderQueue.accept(well.hold(1, LOW));
    Files.delete(blocked);
    saver.accept(well.hold(61, LOW));
    assertEquals("", saver.latest().get());
    assertEquals(List.of(new Order.Notice("disk", "", false)), orderQueue.take());
  }

  @Test
  @LongRun
  void aStationThatNeverStopsSwitchingStaysWithinItsRationAndItsStartLimit() {
    Script sump =
        new Script("sump", "hour = 10", "hour = 120", "\"10 s\"", "\"1 s\"", "\"30 s\"", "\"1 s\"");
    SavePolicy policy = new SavePolicy(sump.station);
    double bytes = 0;
    Saved last = null;
    for (int scan = 0; scan < 2 * 86_400; scan++) {
      State state =
          sump.hold(0.5, "'high_float': false, 'level': " + (scan % 80 < 20 ? 1.41 : 0.4));
      OptionalDouble due = policy.due(state);
      if (due.isPresent()) {
        last =
            new Saved(
                sump.controller.retained(), new Boot("a", scan * 0.5), false, due.getAsDouble());
        bytes +=
            SavePolicy.OVERHEAD
                + SavePolicy.BLOCK * Math.ceil((double) last.encode().length / SavePolicy.BLOCK);
      }
      if (scan % 1000 == 999) {
        int remembered =
            last
                .resume(sump.station, new Boot("a", scan * 0.5))
                .pumps()
                .get("p1")
                .startsAgoS()
                .stream()
                .filter(agoS -> agoS <= 3600)
                .toList()
                .size();
        assertTrue(
            remembered
                >= sump.controller.retained().pumps().get("p1").startsAgoS().stream()
                    .filter(agoS -> agoS <= 3600)
                    .count(),
            "at scan " + scan);
      }
      sump.forget();
    }
    assertTrue(last.memory().pumps().get("p1").starts() > 1000 && last.unsavedS() > 0);
    assertTrue(bytes < 7e6, bytes + " bytes");
  }

  @Test
  void aStationsNameCannotLeadOutOfTheFolder() {
    Path own =
        new StateFolder(folder).of(Examples.station("sump", "id = \"sump\"", "id = \"..\""), false);
    assertEquals(folder.resolve("stations"), own.normalize().getParent());
  }
}
