package org.pumpctl.model.key;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.OnlineChange;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.Setting;
import org.pumpctl.model.toml.TomlText;
import org.pumpctl.model.units.Dimension;

class KnownKeysTest {
  @Test
  void noKeyIsDeclaredTwice() {
    List<String> paths = KnownKeys.all().stream().map(Key::path).toList();
    assertEquals(paths.stream().distinct().toList(), paths);
  }

  @Test
  void eachDefaultIsAValueThatTheKeyAllows() {
    for (Key key : KnownKeys.all()) {
      if (key instanceof Key.Quantity q && q.least() != null && q.most() != null) {
        double least = q.kind().parse(q.least());
        double most = q.kind().parse(q.most());
        assertTrue(
            least < most && (q.usual() == null || (q.absent() >= least && q.absent() <= most)),
            key.path());
      } else if (key instanceof Key.Real real) {
        assertFalse(real.usual() < real.least() || real.usual() > real.most(), key.path());
      } else if (key instanceof Key.Whole whole) {
        assertTrue(whole.usual() <= whole.most(), key.path());
      } else if (key instanceof Key.Option<?> option) {
        assertTrue(option.choices().containsKey(option.usual()), key.path());
      }
    }
  }

  @Test
  void aPathWithTheUsersNamesFindsItsKey() {
    assertTrue(KnownKeys.has(List.of("pumps", "p.1", "drive", "run", "gpio")));
    assertTrue(KnownKeys.has(List.of("pump_defaults", "min_rest")));
    assertTrue(KnownKeys.has(List.of("tariff", "07:00")));
    assertFalse(KnownKeys.has(List.of("mqtt", "password")));
    assertFalse(KnownKeys.has(List.of("pumps", "p1")));
  }

  /** Changes each setting of some stations a little, and asks whether a running one takes that. */
  @Test
  void justTheKeysThatAreDeclaredSoNeedARestart() {
    Set<String> refused = new TreeSet<>();
    Set<String> taken = new TreeSet<>();
    for (String name : List.of("booster", "lift-station", "borehole")) {
      Configuration now = StationReader.configuration(Examples.file(name), Sources.disk());
      for (Setting setting : now.settings()) {
        Key key = KnownKeys.find(setting.path()).orElse(null);
        if (key == null || refused.contains(key.path()) || taken.contains(key.path())) {
          continue;
        }
        others(key, setting)
            .flatMap(value -> edited(now, setting, value))
            .findFirst()
            .ifPresent(next -> (refuses(now.station(), next) ? refused : taken).add(key.path()));
      }
    }
    assertTrue(refused.size() > 20 && taken.size() > 40, refused + " " + taken);
    // The mode decides the default of station.scan, so only some changes of it need a restart.
    refused.remove(ControlKeys.MODE.path());
    assertEquals(
        List.of(),
        KnownKeys.all().stream()
            .filter(key -> (key.about().restart() ? taken : refused).contains(key.path()))
            .map(Key::path)
            .toList());
  }

  private static Stream<?> others(Key key, Setting setting) {
    Object value = setting.value();
    if (key instanceof Key.Option<?> option) {
      return option.choices().keySet().stream().sorted().filter(word -> !word.equals(value));
    }
    if (value instanceof String text) {
      return Stream.of(
          Dimension.of(text)
              .map(kind -> kind.unitOf(text).exact(1.05 * kind.parse(text) + 1e-3))
              .orElse(text + "x"));
    }
    if (value instanceof Number number) {
      return Stream.of(number.longValue() + 1, number.longValue() - 1);
    }
    return value instanceof Boolean set ? Stream.of(!set) : Stream.empty();
  }

  /** Nothing where the file would be wrong, or where a default is overridden by every pump. */
  private static Stream<Station> edited(Configuration now, Setting setting, Object value) {
    try {
      String text =
          TomlText.with(now.text(), TomlText.key(setting.path()), TomlText.literal(value));
      return Stream.of(StationReader.edited(now, text).station())
          .filter(next -> !next.equals(now.station()));
    } catch (BadInput wrong) {
      return Stream.empty();
    }
  }

  private static boolean refuses(Station running, Station wanted) {
    try {
      OnlineChange.refuseRewiring(running, wanted);
      return false;
    } catch (BadInput refusal) {
      return true;
    }
  }
}
