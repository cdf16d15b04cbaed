package org.pumpctl.model.station.input;

import java.nio.file.Path;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.Text;

/** A number in a file, as the kernel's IIO, hwmon and 1-Wire drivers offer it. */
public record NumberFile(Path file, TextValue value) implements Wiring.Port {
  /** The sensors on a 1-Wire bus take turns, and each needs up to 750 ms. */
  @Override
  public double maxAgeS() {
    return 15;
  }

  @Override
  public String rawText(double reading) {
    return "its file holds " + Text.number((reading - value.offset()) / value.scale(), 3);
  }
}
