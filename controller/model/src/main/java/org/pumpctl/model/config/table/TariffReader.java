package org.pumpctl.model.config.table;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.price.PriceReader;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.TariffKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Tariff;
import org.pumpctl.model.station.price.Market;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.Section;
import org.tomlj.TomlTable;

/** Reads [tariff], [prices], and the level that a plan for them must keep. */
public final class TariffReader {
  private static final int MOST_PROBLEMS = 3;

  private TariffReader() {}

  /** The file of prices is opened only if {@code withFile}. */
  public static Tariff read(Section root, ZoneId zone, Control control, boolean withFile) {
    Section table = root.table("tariff");
    Market market = market(root.table("prices"), zone, withFile);
    double reserve = reserve(root, control);
    List<String> times = new ArrayList<>();
    List<Tariff.Season> seasons = new ArrayList<>();
    for (String name : table.names()) {
      if (table.peek(name) instanceof TomlTable) {
        seasons.add(season(table, name));
      } else {
        times.add(name);
      }
    }
    if (times.isEmpty() && !seasons.isEmpty()) {
      root.error(
          "tariff",
          "needs prices of its own for all other days, as in \"07:00\" = 0.28 under [tariff]");
    }
    return new Tariff(prices(table, times), List.copyOf(seasons), zone, market, reserve);
  }

  private static Tariff.Season season(Section tariff, String name) {
    tariff.checkName(name, name);
    Section table = tariff.table(name);
    List<String> times = new ArrayList<>(table.names());
    if (!times.removeAll(List.of(TariffKeys.DAYS.name(), TariffKeys.MONTHS.name()))) {
      tariff.error(name, "needs days or months, to say when it applies");
    } else if (times.isEmpty()) {
      tariff.error(name, "needs a price, as in \"00:00\" = 0.15");
    }
    return new Tariff.Season(
        CalendarReader.days(table.value(TariffKeys.DAYS)),
        CalendarReader.months(table.value(TariffKeys.MONTHS)),
        prices(table, times));
  }

  private static NavigableMap<LocalTime, Double> prices(Section table, List<String> times) {
    Key.Real bounds = TariffKeys.PRICE;
    NavigableMap<LocalTime, Double> prices = new TreeMap<>();
    for (String time : times) {
      try {
        LocalTime from = LocalTime.parse(time.length() == 4 ? "0" + time : time);
        if (prices.put(
                from, table.value(time).number(bounds.least(), bounds.most(), bounds.usual()))
            != null) {
          table.error(time, "this time is given twice");
        }
      } catch (DateTimeException e) {
        table.error(time, "is not a time of day; write one such as \"07:00\"");
      }
    }
    return Collections.unmodifiableNavigableMap(prices);
  }

  /** Null where there is no such table. */
  private static @Nullable Market market(Section table, ZoneId zone, boolean withFile) {
    Path file = table.get(TariffKeys.FILE);
    double add = table.get(TariffKeys.ADD);
    PriceSeries filed = file != null && withFile ? series(table, file, zone) : PriceSeries.NONE;
    return table.exists() ? new Market(file, add, filed) : null;
  }

  /** Another program writes the file, and pumping does not need it, so its errors only warn. */
  private static PriceSeries series(Section table, Path file, ZoneId zone) {
    if (!Sources.disk().exists(DataFile.of(file, Sources.disk()).path())) {
      table.warn(
          TariffKeys.FILE,
          "there is no file %s yet, so it gives no prices; paths are relative to the station file"
              .formatted(file));
      return PriceSeries.NONE;
    }
    try {
      Loaded<PriceSeries> loaded = PriceReader.read(file, zone);
      loaded.warnings().forEach(warning -> table.warn(TariffKeys.FILE, warning.toString()));
      return loaded.value();
    } catch (BadInput e) {
      e.problems().stream()
          .limit(MOST_PROBLEMS)
          .forEach(problem -> table.warn(TariffKeys.FILE, "gives no prices: " + problem));
      return PriceSeries.NONE;
    }
  }

  /** In the controlled sensor's SI unit; NaN where there is none. */
  private static double reserve(Section root, Control control) {
    SensorSpec sensor = control.sensor();
    Control.Band band = control.band();
    if (sensor == null || band == null || control.mode() == Control.Mode.SPEED) {
      root.forbid("needs mode = \"pulse\", with a sensor, start and stop", ControlKeys.RESERVE);
      return Double.NaN;
    }
    double reserve =
        root.value(ControlKeys.RESERVE).quantity(sensor.measure().dimension(), Double.NaN);
    double position = (reserve - band.start()) / (band.stop() - band.start());
    if (position < 0 || position >= 1) {
      root.error(
          ControlKeys.RESERVE,
          "must lie between start (%s) and stop (%s)"
              .formatted(sensor.format(band.start()), sensor.format(band.stop())));
    } else if (root.has(ControlKeys.RESERVE) && !root.has("tariff") && !root.has("prices")) {
      root.warn(
          ControlKeys.RESERVE,
          "bounds a plan for [tariff] or [prices], and there is neither; move start");
    }
    return reserve;
  }
}
