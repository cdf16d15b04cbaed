package org.pumpctl.cli.calc;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.data.curve.CurveReader;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.SeriesChain;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.DerivedUnits;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;
import org.pumpctl.model.units.Units;

/** A calculator's inputs: each option, or else what a station file says in its place. */
final class CalculatorInputs {
  private final @Nullable Configuration configuration;
  private final boolean named;
  private @Nullable Station station;
  private @Nullable Pump pump;
  private final Map<Dimension, Unit> units = new EnumMap<>(Dimension.class);
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final Map<Dimension, Unit> fallback = new EnumMap<>(Dimension.class);

  CalculatorInputs(@Nullable Configuration configuration, @Nullable String pumpName) {
    this.configuration = configuration;
    named = pumpName != null;
    if (configuration == null) {
      if (pumpName != null) {
        throw BadInput.ofOption("--pump", "names a pump of a station file, so it needs one");
      }
      return;
    }
    station = configuration.station();
    List<Pump> pumps = station.pumps();
    pump =
        pumps.stream()
            .filter(each -> pumpName == null || each.name().equals(pumpName))
            .findFirst()
            .orElse(null);
    if (pump == null) {
      List<String> names = pumps.stream().map(Pump::name).toList();
      throw BadInput.ofOption(
          "--pump", "there is no such pump; " + Text.suggest(String.valueOf(pumpName), names));
    }
    units.putAll(configuration.station().units().chosen());
    configuration.warnings().stream()
        .filter(warning -> !warning.file().equals(configuration.file().toString()))
        .forEach(warnings::add);
  }

  /**
   * From here on, a station's pumps in series count as one, unless one of them was named. Gives how
   * many that one stands for.
   */
  int joinSeries() {
    if (station == null || named || !station.pipework().series()) {
      return 1;
    }
    int links = station.pumps().size();
    station = SeriesChain.asOne(station);
    pump = station.pumps().get(0);
    return links;
  }

  /** What was doubtful in the curve files. */
  List<Problem> warnings() {
    return List.copyOf(warnings);
  }

  /** Those of the station file, or else those that were typed, or else the curve file's. */
  Units units() {
    Map<Dimension, Unit> all = new EnumMap<>(Dimension.class);
    all.putAll(fallback);
    all.putAll(units);
    all.putAll(Units.completing(all).chosen());
    all.put(Dimension.LENGTH, new DerivedUnits(new Units(all)).head());
    return new Units(Map.copyOf(all));
  }

  /** NaN with no station file. */
  double ofStation(ToDoubleFunction<Station> value) {
    return station == null ? Double.NaN : value.applyAsDouble(station);
  }

  /** The station's storage, if that is a tank. */
  Accumulator.@Nullable Tank tank() {
    return station != null && station.storage() instanceof Accumulator.Tank tank ? tank : null;
  }

  /** The storage's head at one end of the station's band; NaN where there is none. */
  double bandEndM(ToDoubleFunction<Control.Band> end) {
    Control.Band band = station == null ? null : station.control().band();
    return band == null
        ? Double.NaN
        : ofStation(own -> new Circuit(own).storageHeadM(end.applyAsDouble(band)));
  }

  double ofPump(ToDoubleFunction<Pump> value) {
    return pump == null ? Double.NaN : value.applyAsDouble(pump);
  }

  /** A quantity under a path of the station file; NaN if it has none. */
  double ofKey(Dimension kind, String... path) {
    return configuration == null
        ? Double.NaN
        : configuration.settings().stream()
            .filter(setting -> setting.path().equals(List.of(path)) && setting.value() != null)
            .mapToDouble(setting -> kind.parse(String.valueOf(setting.value())))
            .findFirst()
            .orElse(Double.NaN);
  }

  double rotation(@Nullable String text) {
    return optional(
        "--rated-speed",
        text,
        Dimension.ROTATION,
        pump == null ? Double.NaN : ofKey(Dimension.ROTATION, "pumps", pump.name(), "rated_speed"));
  }

  /** Above zero, or the first of some others that is known, or NaN. */
  double optional(String flag, @Nullable String text, Dimension kind, double... others) {
    double value =
        Subcommand.positive(
            flag,
            text,
            kind,
            DoubleStream.of(others).filter(Double::isFinite).findFirst().orElse(Double.NaN));
    note(kind, text);
    return value;
  }

  double needed(String flag, @Nullable String text, Dimension kind, double... others) {
    return require(flag, optional(flag, text, kind, others));
  }

  /** Needed, and of any sign. */
  double signed(String flag, @Nullable String text, Dimension kind, double other) {
    double value = require(flag, text == null ? other : Subcommand.quantity(flag, text, kind));
    note(kind, text);
    return value;
  }

  /** A part's millimetres or inches do not suit a head, so they count only for want of another. */
  private void note(Dimension kind, @Nullable String text) {
    if (text != null) {
      boolean part = kind == Dimension.LENGTH && kind.unitOf(text).size() < 0.1;
      (part ? fallback : units).putIfAbsent(kind, kind.unitOf(text));
    }
  }

  double require(String flag, double value) {
    if (Double.isNaN(value)) {
      throw missing(flag);
    }
    return value;
  }

  BadInput missing(String flag) {
    return BadInput.ofOption(
        flag,
        configuration == null
            ? "is needed; see --help"
            : "is needed, as the station file does not tell it");
  }

  static int count(String flag, @Nullable Integer given, int least, int most, int absent) {
    if (given != null && (given < least || given > most)) {
      throw BadInput.ofOption(flag, "must be from " + least + " to " + most);
    }
    return given == null ? absent : given;
  }

  PumpCurve curve(@Nullable Path file) {
    if (file != null) {
      Loaded<CurveReader.Catalogue> loaded = CurveReader.load(file, Fluid.WATER, Sources.disk());
      warnings.addAll(loaded.warnings());
      if (configuration == null) {
        loaded.value().units().chosen().forEach(fallback::putIfAbsent);
      }
      return loaded.value().curve();
    }
    PumpCurve curve = pump != null && pump.catalogued() ? pump.curve() : null;
    if (curve == null) {
      throw missing("--curve");
    }
    return curve;
  }
}
