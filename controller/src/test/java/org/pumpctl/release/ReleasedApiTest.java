package org.pumpctl.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleasedApiTest {
  private static final PublicApi NOW = PublicApi.of(PublicApi.productClasses());

  /** Types that are offered, with those nested in them, and are newer than the last release. */
  private static final Set<String> ADDED =
      Set.of(
          "org.pumpctl.protection.Alarm$Severity",
          "org.pumpctl.simulator.Quirk",
          "org.pumpctl.simulator.Quirks",
          "org.pumpctl.simulator.SensorQuirk",
          "org.pumpctl.station.Responses$Stated");

  private static final String SAMPLE =
      """
      public interface Gauge extends Runnable {
        int MOST = 16;
        java.util.List<String> names(int count);
        default void zero() {}
      }
      """;

  @TempDir Path folder;

  private static PublicApi released() throws IOException {
    return PublicApi.parse(Files.readString(Path.of("src/test/resources/released/api.txt")));
  }

  @Test
  void nothingThatWasReleasedIsGoneOrChanged() throws IOException {
    assertTrue(released().types().containsKey("org.pumpctl.hal.Sensor"));
    assertEquals("", String.join("\n", released().breaksIn(NOW)));
  }

  @Test
  void aNewPublicTypeIsOfferedOnPurposeOrMarkedAsInternal() throws IOException {
    Set<String> added = new TreeSet<>(NOW.types().keySet());
    added.removeAll(released().types().keySet());
    added.removeIf(name -> ADDED.contains(name) || ADDED.contains(name.replaceFirst("\\$.*", "")));
    assertEquals(Set.of(), added, "mark it @Internal, or list it in ADDED");
  }

  private PublicApi compile(String source) throws Exception {
    Path file = Files.createTempDirectory(folder, "").resolve("Gauge.java");
    Files.writeString(file, source);
    assertEquals(
        0, ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "" + file));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {file.getParent().toUri().toURL()})) {
      return PublicApi.parse(PublicApi.of(List.of(loader.loadClass("Gauge"))).text());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          default void zero() {} | ''                                   | has lost: public default void zero()
          public interface       | interface                            | Gauge is gone
          extends Runnable       | ''                                   | has lost: extends Runnable
          <String>               | <Object>                             | has lost: public abstract java.util.List<String> names(int)
          int count              | long count                           | has lost: public abstract java.util.List<String> names(int)
          zero()                 | zero() throws Exception              | has lost: public default void zero()
          16                     | 32                                   | has lost: public static final int MOST = 16
          int MOST               | void span(); int MOST                | for more: public abstract void span()
          default void zero() {} | @org.pumpctl.Internal default void zero() {} | has lost: public default void zero()
          """)
  void aPlantedBreakIsFound(String from, String to, String expected) throws Exception {
    List<String> breaks = compile(SAMPLE).breaksIn(compile(SAMPLE.replace(from, to)));
    assertTrue(breaks.toString().contains(expected), breaks.toString());
  }

  @Test
  void anAdditionIsNoBreak() throws Exception {
    assertEquals(
        List.of(),
        compile(SAMPLE)
            .breaksIn(compile(SAMPLE.replace("int MOST", "default void a() {} int MOST"))));
  }
}
