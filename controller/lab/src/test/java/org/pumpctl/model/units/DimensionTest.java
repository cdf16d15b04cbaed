package org.pumpctl.model.units;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;

class DimensionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      PRESSURE | 3,5 bar   | 350000
      PRESSURE | 3.5bar    | 350000
      PRESSURE | 0,125 bar | 12500
      PRESSURE | 50 PSI    | 344737.86
      PRESSURE | 350 kPa   | 350000
      PRESSURE | −0.2 bar  | -20000
      LENGTH   | 12 ft     | 3.6576
      AREA     | 2 m²      | 2
      VOLUME   | 1.500 m3  | 1.5
      FLOW     | 45 m³/h   | 0.0125
      FLOW     | 120 l/min | 0.002
      FLOW     | 30 gpm    | 0.001892706
      POWER    | 3 hp      | 2237.0996
      TIME     | 90 s      | 90
      TIME     | 2 min     | 120
      TIME     | 24h       | 86400
      FRACTION | 40%       | 0.4
      CURRENT  | 1 µA      | 0.000001
      """)
  void readsWhatTechniciansType(Dimension kind, String text, double si) {
    assertEquals(si, kind.parse(text), Math.abs(si) * 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      VOLUME   | 1,500 l   | write 1500 or 1.500
      VOLUME   | 1.500,5 l | no thousands mark
      PRESSURE | 3.5       | "3.5 bar"
      PRESSURE | 3.5 m     | is a unit for a length
      PRESSURE | 3 bara    | not a known unit
      PRESSURE | NaN bar   | is not a pressure
      PRESSURE | 1e99 bar  | too large
      TIME     | 5 m       | min
      """)
  void saysWhatToWriteInstead(Dimension kind, String text, String advice) {
    String message = assertThrows(BadInput.class, () -> kind.parse(text)).getMessage();
    assertTrue(message.contains(advice), message);
  }

  @ParameterizedTest
  @CsvSource({"1.500 l, 1", "1500 l, 0", "1.500 m3, 0"})
  void aPointThatMayMarkThousandsGetsAWarning(String volume, int warnings) {
    Loaded<Station> loaded = StationReader.read(Examples.file("booster", "750 l", volume));
    assertEquals(
        warnings,
        loaded.warnings().stream().filter(each -> each.message().contains("\"1500 l\"")).count());
  }
}
