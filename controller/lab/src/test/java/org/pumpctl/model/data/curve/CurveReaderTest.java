package org.pumpctl.model.data.curve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.text.BadInput;

class CurveReaderTest {
  private static PumpCurve read(Path file) {
    return CurveReader.read(file, Fluid.WATER, Sources.disk());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"3k-6a", "wilo-stratos-80-1-12", "wilo-veroline-50-150", "wilo-veroline-80-115"})
  void everyShippedCurveIsFittedWithinTwoPercent(String name) {
    PumpCurve curve = read(Examples.data("curves/" + name + ".csv"));
    assertTrue(curve.head().worstResidualM(curve.heads()) <= 0.02 * curve.head().headM(0));
    double shutOffShare = curve.power().powerW(1, 0) / curve.power().powerW(1, curve.bestFlowM3s());
    assertTrue(shutOffShare > 0.3 && shutOffShare < 0.8, "power at shut-off: " + shutOffShare);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeffflow (l/s),head (m)\r|7.7,47\r|11.1,44.5\r|15.5,36.5",
        "Pump 3K-6A||Q [l/s];H [m]|7,7;47||11,1;44,5|15,5;36,5|;",
        "head (cm)\tnote\tflow (l/min)|3650\t\t930|4700\tfirst\t462|4450\t\t666"
      })
  void spreadsheetsSpellingsGiveTheSameCurve(String text) {
    for (Charset charset :
        List.of(
            StandardCharsets.UTF_8, Charset.forName("x-UTF-16LE-BOM"), StandardCharsets.UTF_16)) {
      PumpCurve curve = read(Examples.temporary(".csv", text.replace('|', '\n').getBytes(charset)));
      assertEquals(46.61, curve.head().headM(0.00869), 0.01);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      7.7,47|11.1,44.5                                > 1 > headings are missing
      flow,head (m)|1,5|2,4                           > 1 > needs its unit
      flow (kW),head (m)|1,5|2,4                      > 1 > is a unit for a power
      flow (l/s),head (m)|1,5                         > 1 > needs 2 to
      flow (l/s),head (m)|1,5||2,high                 > 4 > is not a number
      flow (l/s),head (m)|1,5|2,                      > 3 > is blank
      flow (l/s),head (m)|#N/A,6|1,5|2,4              > 2 > is not a number
      flow (l/s),head (m)|-1,5|2,4                    > 2 > is negative
      flow (l/s),head (m)|1,5|1,4|2,3                 > 3 > repeats line 2
      flow (l/s),head (m)|1,5|2,6                     > 3 > must fall
      flow (l/s),head (m)|1,5|2,5,4                   > 3 > more cells
      flow (l/s),head (m)|1,5|"2,4                    > 3 > quotation mark
      flow (l/h);head (m)|1.500;5|2.500;4             > 2 > ambiguous
      flow (l/s),head (m),efficiency (%)|1,5,50|2,4,120 > 3 > at most 100
      flow (l/s),head (m),power (W)|10,50,7|20,40,9   > 2 > check the units
      """)
  void aBadCurveNamesItsLineAndCause(String text, int line, String cause) {
    BadInput bad = assertThrows(BadInput.class, () -> read(Examples.csv(text)));
    assertTrue(
        bad.problems().get(0).line() == line && bad.reason().contains(cause), bad.getMessage());
  }
}
