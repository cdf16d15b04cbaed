package org.pumpctl.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.box.settings.Edit;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.RedactedFiles;
import org.pumpctl.model.config.RedactedToml;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.key.KnownKeys;
import org.pumpctl.model.toml.Secrets;
import org.tomlj.Toml;

class SecretsTest {
  private static String bare(String text) {
    return RedactedToml.of(
        text, (key, value) -> KnownKeys.has(key) ? Secrets.shown(key, value, null) : Url.HIDDEN);
  }

  @ParameterizedTest
  @CsvSource({
    "https://a.example/horse?x=1, https://a.example/...",
    "https://a.example?horse, https://a.example/...",
    "https://a.example/#horse, https://a.example/",
    "ssl://me:horse@a.example:8883, ssl://...@a.example:8883",
    "ssl://me:horse/x@a.example, ...",
    "tcp://[::1]:1883, tcp://[::1]:1883",
    "wss://a.example/mqtt, wss://a.example/mqtt",
    "wss://a.example/horse, wss://a.example/...",
    "https:/a.example/horse, ...",
    "a.example/horse, ..."
  })
  void anAddressIsShownByItsServer(String address, String shown) {
    assertEquals(shown, Secrets.shown(List.of("notify", "url"), address, null));
    assertEquals("at " + shown + " in m3/h", Addresses.hideAddresses("at " + address + " in m3/h"));
    assertEquals(shown.contains("..."), Secrets.heldBy("url = '" + address + "'"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "url = `https://a/x`horse`",
        "url = https://a/horse",
        "url = https://a/horse?t=987m",
        "url = `https://a/horse",
        "url = “https://a/horse”",
        "url: `https://a/horse`",
        "url = `https://a/`\nhorse`",
        "url = `https://a/` horse horse",
        "url = [`https://a/horse`]",
        "url = ```\nhttps://a/ horse\n```",
        "url = `https://a/b`\nurl = `https://a/horse`",
        "https://a/horse",
        "`https://a/horse` = true",
        "tk_horse987 = 1",
        "ulr = `horse`",
        "ulr = `https://a/horse`",
        "severity = `https://a/horse`",
        "token_file = `horse\\u0000`",
        "[notfy]\nurl = `https://a/horse`",
        "[mqtt\nurl = `wss://me:horse@a`",
        "[mqtt]\nurl = `tcp://a`\npasswrd = `horse`\ninterval = `https://a/horse`",
        "[buses.b]\ntype = `tcp://me:horse@a`"
      })
  void aSlipNearASecretIsReportedAndPackedWithoutIt(String lines) throws IOException {
    Path file =
        Examples.file("sump", "[station]", "[notify]\n" + lines.replace('`', '"') + "\n[station]");
    String said = assertThrows(BadInput.class, () -> StationReader.read(file)).getMessage();
    String text = Files.readString(file);
    for (String out :
        List.of(said.replace(file.toString(), ""), bare(text), Edit.between("", text).toString())) {
      assertFalse(out.contains("horse") || out.contains("987"), out);
    }
  }

  @Test
  void aBrokenFileKeepsItsLinesAndTheValuesOfKnownKeys() {
    assertEquals(
        """

        format = 1
        [control]
        start = ...
        stop = "0.5 m"
        sim_pin = "..."
        ...
        [pumps."well 1"]
        relay = { bus = "io", coil = 0 }

        skip_bands = [["20 Hz", "22 Hz"]]
        """,
        bare(
            """
            # SIM PIN 4711
            format = 1
            [control] # 4711
            start = 1.4 m # 4711
            stop = '0.5 m' # 4711
            sim_pin = 4711
            PIN 4711
            [pumps."well 1"]
            relay.bus = "io"
            relay.coil = 0
            skip_bands = [ # 4711
              ["20 Hz", "22 Hz"]]
            """));
  }

  @Test
  void everyShippedFileMeansTheSameWhenBareAndHoldsNoSecret() throws IOException {
    try (Stream<Path> all = Files.walk(Examples.ROOT.resolve("config"))) {
      for (Path file : all.filter(path -> path.toString().endsWith(".toml")).toList()) {
        String text = Files.readString(file);
        boolean station = file.getParent().endsWith("stations");
        String bare = station ? bare(text) : RedactedToml.of(text, (key, value) -> value);
        assertEquals(Toml.parse(text).toJson(), Toml.parse(bare).toJson(), file.toString());
        assertFalse(station && Secrets.heldBy(text), file.toString());
      }
    }
  }

  @Test
  void aFileCutAnywhereIsPackedWithNoSecret() {
    String text =
        "[notify] # horse\nurl = '''https://a/horse'''\nx = [{ y = \"horse\" }, # horse\n 2]\n[mqtt]\nurl = \"ssl://me:horse@a\"\n";
    for (int end = 0; end <= text.length(); end++) {
      assertFalse(bare(text.substring(0, end)).contains("hors"), text.substring(0, end));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '# PIN 4711~flow (l/s),head (m)~0,20 # 4711~#4711~5,15~9,8' | ~flow (l/s),head (m)~0,20~~5,15~9,8
          'PIN 4711~# 4711~# flow (l/s),head (m)~0,20~5,15~9,8'       | ~~# flow (l/s),head (m)~0,20~5,15~9,8
          '[OPTIONS]~Units LPS ;4711~[CURVES]~;4711~c 0 20~c 5 15~c 9 8' | [OPTIONS]~Units LPS~[CURVES]~~c 0 20~c 5 15~c 9 8
          '# 4711~flow,head~0,#N/A'                                   | ~flow,head~0,#N/A
          """)
  void aCurveLosesTheCommentsThatItCanBeReadWithout(String curve, String bare) {
    Map<String, String> texts =
        Map.of("s.toml", "[pumps.p1]\ncurve = 'c.csv'", "c.csv", curve.replace('~', '\n'));
    assertEquals(bare, RedactedFiles.of("s.toml", texts).get("c.csv").replace('\n', '~'));
  }

  @Test
  void aTokenFileThatAnyoneCanReadIsAWarning() {
    Path file =
        Examples.file(
            "sump",
            "[station]",
            "[notify]\nurl = 'https://a/b'\ntoken_file = '/etc/passwd'\n[station]");
    assertTrue(StationReader.read(file).warnings().toString().contains("chmod o="));
  }
}
