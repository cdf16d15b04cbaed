package org.pumpctl.model.config.table;

import java.util.Objects;
import org.pumpctl.model.key.PortKeys;
import org.pumpctl.model.station.Wiring.Encoding;
import org.pumpctl.model.station.Wiring.Format;
import org.pumpctl.model.toml.Section;

/** Reads how a number lies in its registers, for a sensor, a speed signal or a drive profile. */
public final class EncodingReader {
  private EncodingReader() {}

  public static Encoding read(Section table) {
    Format format = Objects.requireNonNullElse(table.get(PortKeys.FORMAT), Format.UINT16);
    Boolean lowFirst = table.get(PortKeys.WORD_ORDER);
    if (lowFirst != null && !table.has(PortKeys.FORMAT)) {
      table.error(PortKeys.WORD_ORDER, "needs a 32-bit format, such as format = \"float32\"");
    }
    return new Encoding(format, lowFirst != null && lowFirst);
  }
}
