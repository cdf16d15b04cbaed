package org.pumpctl.lab.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.box.settings.Change;
import org.pumpctl.box.store.StateFile;
import org.pumpctl.core.Controller;
import org.pumpctl.core.dispatch.Motor;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.station.SiteFingerprint;
import org.pumpctl.model.station.Station;

/** The first release wrote these files, and every later one must open them whole. */
class ReleasedFilesTest {
  private static final Path FILES = Path.of("src/test/resources/released");

  @TempDir Path folder;

  private static Station station(String name) {
    return StationReader.read(FILES.resolve(name + ".toml")).value();
  }

  private RetainedState saved(String name) throws IOException {
    Files.copy(FILES.resolve(name + "/state.json"), folder.resolve("state.json"));
    StateFile.Found found = new StateFile(folder).load();
    assertEquals("", found.damage());
    return found.saved().memory();
  }

  @ParameterizedTest
  @CsvSource({"tower, 13", "booster, 14"})
  void allThatAStationHadLearnedAndCountedIsTakenUp(String name, int lessons) throws IOException {
    RetainedState saved = saved(name);
    RetainedState resumed = new Controller(station(name), true, saved).retained();
    assertEquals(lessons, saved.learned().numbers().size());
    assertTrue(saved.learned().numbers().get("strength p1").get(0) < 0.99);
    saved
        .learned()
        .numbers()
        .forEach(
            (lesson, numbers) -> {
              for (int i = 0; i < numbers.size(); i++) {
                assertEquals(
                    numbers.get(i), resumed.learned().numbers().get(lesson).get(i), 1e-12, lesson);
              }
            });
    assertEquals(saved.pumps(), resumed.pumps());
    assertEquals(saved.alarms(), resumed.alarms());
    assertEquals(saved.duty(), resumed.duty());
    assertEquals(saved.energyJ(), resumed.energyJ());
    assertEquals(saved.volumeM3(), resumed.volumeM3());
  }

  @Test
  void whatWasLearnedOfAnotherSiteIsNot() throws IOException {
    RetainedState resumed = new Controller(station("booster"), true, saved("tower")).retained();
    assertEquals(1, resumed.learned().numbers().get("strength p1").get(0));
  }

  /** A fingerprint that changed would make every station forget what it has learned. */
  @ParameterizedTest
  @CsvSource({
    "nameplate, 36002200, 2-bee017a",
    "series, 333e4dcf, 2-a37a30a1",
    "switch, f9f1481a, 2-615373a5",
    "booster, 7cd6d06a, 2-663fc98f",
    "tower, 876e113a, 2-742233f8"
  })
  void bothFormsOfTheFingerprintStayAsTheyAre(String name, String released, String present) {
    assertTrue(SiteFingerprint.matches(station(name), released));
    assertEquals(present, SiteFingerprint.of(station(name)));
    assertTrue(SiteFingerprint.matches(station(name), present));
  }

  @ParameterizedTest
  @CsvSource({
    "750 l, 751 l",
    "3.0 bar, 2.9 bar",
    "wilo-veroline-50-150, 3k-6a",
    "'[sensors.suction]', 'gain = 1.01|[sensors.suction]'"
  })
  void theFingerprintFollowsEachSettingThatLearningDependsOn(String from, String to) {
    assertNotEquals(
        SiteFingerprint.of(Examples.station("booster")),
        SiteFingerprint.of(Examples.station("booster", from, to.replace('|', '\n'))));
  }

  @Test
  void storedWordsStayAsTheyAre() {
    assertEquals("auto hand off", words(Motor.Mode.values(), Motor.Mode::word));
    assertEquals(
        "running idle sleeping fault", words(State.Activity.values(), State.Activity::word));
    assertEquals(
        "set calibrate reload edit try confirm revert undo",
        words(Change.How.values(), Change.How::word));
    assertTrue(
        words(AlarmCode.values(), AlarmCode::word)
            .startsWith(
                "sensor-fault sensor-stuck dry-run overpressure high-level low-level pipe-burst no-flow drive-fault drive-lost no-start no-stop short-cycling max-run leak wear surge thrust storage"));
  }

  private static <T> String words(T[] constants, Function<T, String> word) {
    return Stream.of(constants).map(word).collect(Collectors.joining(" "));
  }
}
