package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.hal.Reading;
import org.pumpctl.model.station.SensorSpec.Signal;

class ScalingTest {
  @ParameterizedTest
  @CsvSource({
    "CURRENT_4_20, 0, NaN",
    "CURRENT_4_20, 0.0036, NaN",
    "CURRENT_4_20, 0.0038, -0.125",
    "CURRENT_4_20, 0.012, 5",
    "CURRENT_4_20, 0.0205, 10.3125",
    "CURRENT_4_20, 0.021, NaN",
    "VOLTAGE_0_10, 0, 0",
    "VOLTAGE_0_10, 7, 7",
    "VOLTAGE_0_10, 11, NaN",
    "VOLTAGE_05_45, 0.1, NaN",
    "VOLTAGE_05_45, 2.5, 5",
    "VOLTAGE_05_45, 4.9, NaN"
  })
  void aSignalGivesItsValueOrItsFault(Signal signal, double electrical, double value) {
    Reading reading = Scaling.transmitter(signal, Reading.good(electrical, 0), 0, 10);
    assertEquals(value, reading.value(), 1e-9);
    assertEquals(
        Double.isNaN(value) ? Reading.Quality.OUT_OF_RANGE : Reading.Quality.GOOD,
        reading.quality());
  }
}
