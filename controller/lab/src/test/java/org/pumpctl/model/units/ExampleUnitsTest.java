package org.pumpctl.model.units;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.text.BadInput;

class ExampleUnitsTest {
  private static final Pattern QUANTITY =
      Pattern.compile("(?m)^(\\w+) = \"([\\d.]+) (psi|ft|gal|gpm|hp)\".*$");
  private static final Pattern METRIC =
      Pattern.compile("\\d ?(bar|m|cm|m2|m²|l|l/h|m3/h|m³/h|m3/s|kW|W)\\b");

  /** Each quantity of a file in US units is spoilt in every way in turn. */
  @ParameterizedTest
  @ValueSource(strings = {"house-well", "constant-pressure-well", "lift-station"})
  void noErrorInAFileInUsUnitsSuggestsAMetricOne(String name) throws IOException {
    String text = Files.readString(Examples.file(name));
    int errors = 0;
    for (var found : QUANTITY.matcher(text).results().toList()) {
      for (String spoilt :
          List.of("", "$1 = $2", "$1 = \"$2\"", "$1 = $2 $3", "$1 = true", "$1 = \"9e12 $3\"")) {
        String line = QUANTITY.matcher(found.group()).replaceFirst(spoilt);
        try {
          Examples.station(name, "\n" + found.group(), "\n" + line);
        } catch (BadInput e) {
          errors++;
          assertFalse(METRIC.matcher(e.getMessage()).find(), line + ": " + e.getMessage());
        }
      }
    }
    assertTrue(errors > 20, errors + " errors");
  }

  @ParameterizedTest
  @ValueSource(strings = {"40", "\"40\"", "40 psi"})
  void aSlipIsAnsweredWithTheValueThatWasMeant(String typed) {
    String said =
        assertThrows(
                BadInput.class,
                () -> Examples.station("house-well", "start = \"40 psi\"", "start = " + typed))
            .getMessage();
    assertTrue(said.contains("\"40 psi\""), said);
  }
}
