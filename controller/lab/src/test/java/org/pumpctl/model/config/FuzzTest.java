package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Mutator;
import org.pumpctl.model.data.curve.CurveReader;
import org.pumpctl.model.data.demand.DemandReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;

/** Whatever is typed, an error message is the worst outcome. */
@Timeout(300)
@LongRun
class FuzzTest {
  @Test
  void quantities() {
    Mutator.fuzz(
        1,
        100_000,
        List.of("3,5 bar", "45 m³/h", "1e3 l", "-12 ft", "2 min", "80 %"),
        text -> {
          Dimension kind = Dimension.of(text).orElse(Dimension.PRESSURE);
          assertTrue(Double.isFinite(kind.parse(text)));
        });
  }

  @Test
  void curves() throws IOException {
    Path file = Examples.csv("");
    List<String> seeds =
        List.of(
            Files.readString(Examples.data("curves/3k-6a.csv")),
            Files.readString(Examples.data("curves/wilo-veroline-50-150.csv")),
            "Pump\nQ;H\n[gpm];[ft]\n0;1.200,5\n50 gpm;80,5\n");
    Mutator.fuzz(
        2,
        5000,
        seeds,
        text -> {
          PumpCurve curve = CurveReader.read(file, Fluid.WATER, Sources.replacing(file, text));
          assertTrue(Double.isFinite(curve.working().flowM3s(1, curve.head().headM(0) / 2)));
        });
  }

  @Test
  void demands() {
    Path file = Examples.csv("");
    List<String> seeds =
        List.of(
            "time,flow (l/s)\n00:00,1\n6:30 PM,2\n",
            "date;time;Q [m3/h]\n31.01.2022;06:30;1,5\n1 Feb 2022;7h30;\n",
            "timestamp\tflow (gpm)\n44592.25\t3\n44592.5\t4\n",
            "time,flow (l/s)\n2022-03-27T01:00+01:00,1\n2022-03-27T03:00Z,2\n");
    Mutator.fuzz(
        3,
        5000,
        seeds,
        text -> {
          Files.write(file, text.getBytes(StandardCharsets.UTF_8));
          assertTrue(DemandReader.read(file).value().flowM3s(4000) >= 0);
        });
  }

  @Test
  void stations() throws IOException {
    List<String> seeds = new ArrayList<>();
    for (String name :
        List.of("booster", "sump", "well", "lift-station", "borehole", "irrigation")) {
      seeds.add(Files.readString(Examples.file(name)));
    }
    Path file = Examples.file("well");
    Mutator.fuzz(
        4,
        2000,
        seeds,
        text ->
            assertFalse(
                StationReader.read(file, Sources.replacing(file, text)).value().pumps().isEmpty()));
  }

  @Test
  void whatIsTooLargeOrTooDeepIsRefusedByName() {
    Path file = Examples.file("well");
    Map.of("a = " + "[".repeat(200_000), "nest", "a = " + "{b=".repeat(100_000), "nest")
        .forEach(
            (text, cause) ->
                assertTrue(
                    assertThrows(
                            BadInput.class,
                            () -> StationReader.read(file, Sources.replacing(file, text)))
                        .getMessage()
                        .toLowerCase(Locale.ROOT)
                        .contains(cause)));
    assertTrue(
        assertThrows(
                BadInput.class,
                () -> StationReader.read(Examples.temporary(".toml", new byte[2 << 20])))
            .reason()
            .contains("larger than 1 MB"));
    assertTrue(
        assertThrows(BadInput.class, () -> DemandReader.read(Examples.csv(",".repeat(1 << 20))))
            .reason()
            .contains("longer than"));
  }
}
