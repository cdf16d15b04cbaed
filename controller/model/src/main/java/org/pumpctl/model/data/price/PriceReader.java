package org.pumpctl.model.data.price;

import java.nio.file.Path;
import java.time.ZoneId;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.price.PriceSeries;

/** Reads [prices] and the file that it names. */
public final class PriceReader {

  private PriceReader() {}

  /** Local times in the file are in the given zone, unless its headings name another. */
  public static Loaded<PriceSeries> read(Path file, ZoneId zone) {
    DataFile data = DataFile.of(file, Sources.disk());
    return data.finish(new PriceTable(data, zone).series());
  }
}
