package org.pumpctl.model.data.price;

import java.nio.file.Path;
import java.time.ZoneId;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.price.PriceSeries;

/** Reads [prices] and the file that it names. */
public final class PriceReader {

  private PriceReader() {}

  /** Local times in the file are in the given zone, unless its headings name another. */
  public static Loaded<PriceSeries> read(Path file, ZoneId zone) {
    Sources sources = Sources.disk();
    DataFile data = DataFile.of(file, sources);
    Findings findings = new Findings(data.path(), sources);
    PriceSeries series = new PriceTable(data, findings, zone).series();
    data.rejectUnusedChoices();
    return new Loaded<>(series, findings.warnings());
  }
}
