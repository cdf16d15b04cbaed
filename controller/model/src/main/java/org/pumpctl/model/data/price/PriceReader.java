package org.pumpctl.model.data.price;

import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.price.Market;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.Section;

/** Reads [prices] and the file that it names. */
public final class PriceReader {
  private static final int MOST_PROBLEMS = 3;

  private PriceReader() {}

  /** Local times in the file are in the given zone, unless its headings name another. */
  public static Loaded<PriceSeries> read(Path file, ZoneId zone) {
    DataFile data = DataFile.of(file, Sources.disk());
    return data.finish(new PriceTable(data, zone).series());
  }

  /** Null where there is no such table. The file is opened only if {@code withFile}. */
  public static @Nullable Market market(Section table, ZoneId zone, boolean withFile) {
    Path file = table.path("file");
    double add = table.number("add", -PriceSeries.DEAREST, PriceSeries.DEAREST, 0);
    return table.exists()
        ? new Market(
            file, add, file != null && withFile ? series(table, file, zone) : PriceSeries.NONE)
        : null;
  }

  /** Another program writes the file, and pumping does not need it, so its errors only warn. */
  private static PriceSeries series(Section table, Path file, ZoneId zone) {
    if (!Sources.disk().exists(DataFile.of(file, Sources.disk()).path())) {
      table.warn(
          "file",
          "there is no file "
              + file
              + " yet, so it gives no prices; paths are relative to the station file");
      return PriceSeries.NONE;
    }
    try {
      Loaded<PriceSeries> loaded = read(file, zone);
      loaded.warnings().forEach(warning -> table.warn("file", warning.toString()));
      return loaded.value();
    } catch (BadInput e) {
      e.problems().stream()
          .limit(MOST_PROBLEMS)
          .forEach(problem -> table.warn("file", "gives no prices: " + problem));
      return PriceSeries.NONE;
    }
  }
}
