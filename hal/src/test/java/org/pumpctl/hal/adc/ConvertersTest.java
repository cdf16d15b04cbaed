package org.pumpctl.hal.adc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.ManualClock;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;

class ConvertersTest {
  private final ManualClock clock = new ManualClock();

  /** Converts as the data sheet says, as slowly as it may, and shows its old result meanwhile. */
  private final class Chip implements Ads1115.Registers {
    final double[] inputsV = {1.2, 0.2, -0.001, 3.4};
    final List<Integer> configs = new ArrayList<>();
    int config = 0x8583;
    double readyS;
    boolean brownsOut;
    boolean unplugged;

    @Override
    public void write(int register, int value) {
      if (unplugged) {
        throw new DeviceException("nothing answers");
      }
      configs.add(value);
      config = brownsOut ? 0x8583 : value;
      readyS = clock.nowS() + 1.099 / new int[] {8, 16, 32, 64, 128, 250, 475, 860}[value >> 5 & 7];
    }

    @Override
    public int read(int register) {
      boolean busy = clock.nowS() < readyS;
      if (register == 1) {
        return busy ? config & 0x7FFF : config;
      }
      double rangeV = new double[] {6.144, 4.096, 2.048, 1.024, 0.512, 0.256}[config >> 9 & 7];
      return busy
          ? 0x1234
          : (int) Math.min(32_767, Math.round(inputsV[config >> 12 & 3] / rangeV * 32_768))
              & 0xFFFF;
    }
  }

  private final Chip chip = new Chip();
  private final Ads1115 ads = new Ads1115(chip, 3.3, 0.009, clock);

  @Test
  void anAds1115GetsTheDocumentedWordsAndGivesSignedVolts() {
    assertEquals(1.2, ads.volts(0, 2.52), 1e-4);
    assertEquals(0.2, ads.volts(1, 2.52), 1e-4);
    assertEquals(-0.001, ads.volts(2, 2.52), 1e-4);
    assertEquals(Double.POSITIVE_INFINITY, ads.volts(3, 2.52));
    assertEquals(List.of(0xC383, 0xD383, 0xE383, 0xF383), chip.configs);
  }

  @Test
  void theRangeLeavesRoomForTheHighFaultBand() {
    chip.inputsV[0] = 2.1;
    assertEquals(2.1, ads.volts(0, 100 * 0.021), 1e-4);
    assertEquals(Double.POSITIVE_INFINITY, ads.volts(0, 50 * 0.021));
  }

  @Test
  void aChipThatHasLostItsSettingsGivesNoValue() {
    chip.brownsOut = true;
    assertThrows(DeviceException.class, () -> ads.volts(1, 2.52));
  }

  @Test
  void aSampledInputAgesFailsAndRecovers() {
    Sampler sampler = new Sampler("adc", ads, 0.2, clock);
    Sensor volts = sampler.channel(0, 2.52);
    assertEquals(Reading.Quality.DISCONNECTED, volts.read().quality());
    sampler.sample();
    clock.pause(2);
    assertEquals(2, volts.read().ageS(), 0.02);
    chip.unplugged = true;
    sampler.sample();
    assertEquals(Reading.disconnected("nothing answers"), volts.read());
    chip.unplugged = false;
    sampler.sample();
    assertTrue(volts.read().usable(0.1));
  }

  @Test
  void anMcp3008IsAskedForItsChannelAndAMissingOneIsNoticed() {
    Mcp3008 present =
        new Mcp3008(
            sent -> {
              assertArrayEquals(new byte[] {1, (byte) 0xD0, 0}, sent);
              return new byte[] {-1, (byte) 0xFA, (byte) 0x80};
            },
            3.3);
    assertEquals(3.3 * 640 / 1024, present.volts(5, 3), 1e-9);
    assertThrows(
        DeviceException.class, () -> new Mcp3008(sent -> new byte[] {-1, -1, -1}, 3.3).volts(0, 3));
    assertEquals(
        Double.POSITIVE_INFINITY, new Mcp3008(sent -> new byte[] {0, 3, -1}, 3.3).volts(0, 3));
  }
}
