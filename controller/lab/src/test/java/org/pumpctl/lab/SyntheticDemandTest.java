package org.pumpctl.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SyntheticDemandTest {
  @ParameterizedTest
  @EnumSource(SyntheticDemand.class)
  void theShippedFileIsWhatTheGeneratorMakes(SyntheticDemand place) throws IOException {
    assertEquals(place.csv(SyntheticDemand.SHIPPED_DAYS), Files.readString(place.shipped()));
  }
}
