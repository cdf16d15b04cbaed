package org.pumpctl.model.config.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.VolumeTable;
import org.pumpctl.model.key.Key;
import org.pumpctl.model.key.SiteKeys;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.Value;
import org.pumpctl.model.units.Dimension;
import org.tomlj.TomlArray;

/** Reads [storage]: a vessel, or a tank of any shape. */
public final class StorageReader {
  private static final Key[] TANK_KEYS = {
    SiteKeys.AREA,
    SiteKeys.HEIGHT,
    SiteKeys.SHAPE,
    SiteKeys.DIAMETER,
    SiteKeys.LENGTH,
    SiteKeys.VOLUMES
  };
  private static final String ROWS = "[[\"0 m\", \"0 l\"], [\"0.4 m\", \"300 l\"]]";

  /** Stands in for a tank whose size could not be read. */
  private static final Accumulator UNKNOWN = new Accumulator.Tank(Double.NaN, Double.NaN);

  private StorageReader() {}

  public static @Nullable Accumulator read(Section storage, Fluid fluid) {
    if (!storage.exists()) {
      return null;
    }
    Boolean vessel = storage.get(SiteKeys.TYPE);
    if (vessel == null) {
      storage.ignore(TANK_KEYS);
      storage.ignore(SiteKeys.VOLUME, SiteKeys.PRECHARGE, SiteKeys.EXPONENT);
      return null;
    }
    return vessel ? vessel(storage, fluid) : tank(storage);
  }

  private static Accumulator vessel(Section storage, Fluid fluid) {
    storage.need(SiteKeys.VOLUME, "the vessel's whole volume, as in \"750 l\"");
    storage.need(SiteKeys.PRECHARGE, "its gas pressure when empty, as in \"3 bar\"");
    return new Accumulator.Vessel(
        storage.get(SiteKeys.VOLUME),
        storage.get(SiteKeys.PRECHARGE),
        storage.get(SiteKeys.EXPONENT),
        fluid);
  }

  private static Accumulator tank(Section storage) {
    if (storage.has(SiteKeys.VOLUMES)) {
      storage.forbid(
          "says what volumes says; keep one",
          SiteKeys.AREA,
          SiteKeys.SHAPE,
          SiteKeys.DIAMETER,
          SiteKeys.LENGTH);
      VolumeTable table = volumes(storage.value(SiteKeys.VOLUMES));
      return table == null
          ? unknown(storage)
          : Accumulator.Tank.of(table, storage.get(SiteKeys.HEIGHT, table.topM()));
    }
    Boolean lying = storage.stated(SiteKeys.SHAPE);
    if (lying == null && storage.has(SiteKeys.SHAPE)) {
      return unknown(storage);
    }
    return lying != null && lying ? lyingCylinder(storage) : upright(storage);
  }

  private static Accumulator unknown(Section storage) {
    storage.ignore(TANK_KEYS);
    return UNKNOWN;
  }

  private static Accumulator upright(Section storage) {
    storage.forbid(
        "needs shape = \"lying-cylinder\"; an upright tank has a height", SiteKeys.LENGTH);
    double areaM2;
    if (storage.has(SiteKeys.DIAMETER)) {
      storage.forbid("says what diameter says; keep one", SiteKeys.AREA);
      double diameterM = storage.get(SiteKeys.DIAMETER);
      areaM2 = Math.PI * diameterM * diameterM / 4;
    } else {
      areaM2 = storage.get(SiteKeys.AREA);
    }
    return new Accumulator.Tank(areaM2, storage.get(SiteKeys.HEIGHT, Double.POSITIVE_INFINITY));
  }

  private static Accumulator lyingCylinder(Section storage) {
    storage.forbid(
        "changes with the level in a lying cylinder; give its diameter and length", SiteKeys.AREA);
    storage.need(SiteKeys.DIAMETER, "the tank's, as in \"1.6 m\"");
    double diameterM = storage.get(SiteKeys.DIAMETER);
    double lengthM = storage.get(SiteKeys.LENGTH);
    double heightM = storage.get(SiteKeys.HEIGHT, diameterM);
    if (heightM > diameterM) {
      storage.error(SiteKeys.HEIGHT, "must not be more than the diameter of a lying cylinder");
    }
    return Double.isNaN(diameterM + lengthM)
        ? UNKNOWN
        : Accumulator.Tank.of(VolumeTable.ofLyingCylinder(diameterM, lengthM), heightM);
  }

  /**
   * Null if it is wrong. A table that begins with some water gets an empty tank as its first row.
   */
  private static @Nullable VolumeTable volumes(Value given) {
    if (!(given.raw() instanceof TomlArray rows) || rows.size() < 2) {
      given.error(
          "must have two rows or more, each a level and a volume, as in " + given.examples(ROWS));
      return null;
    }
    List<Double> levelsM = new ArrayList<>();
    List<Double> volumesM3 = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (!(rows.get(i) instanceof TomlArray row) || row.size() != 2) {
        given.error(
            "row " + (i + 1) + " must be a level and a volume, as in " + given.examples(ROWS));
        return null;
      }
      double levelM = given.convert(Dimension.LENGTH, row.get(0));
      double volumeM3 = given.convert(Dimension.VOLUME, row.get(1));
      String wrong =
          !(levelM >= 0 && volumeM3 >= 0)
              ? "has a value below zero"
              : levelM > 1000 || volumeM3 > 1e10
                  ? "is larger than any tank"
                  : i > 0 && levelM <= levelsM.get(i - 1)
                      ? "is not at a higher level than the row before; list the rows from the bottom up"
                      : i > 0 && volumeM3 <= volumesM3.get(i - 1)
                          ? "holds no more than the row before; each volume is all the water up to its level, so they must rise"
                          : "";
      if (!wrong.isEmpty()) {
        if (!Double.isNaN(levelM + volumeM3)) {
          given.error(
              "row " + (i + 1) + " (" + Text.quote(row.get(0) + ", " + row.get(1)) + ") " + wrong);
        }
        return null;
      }
      levelsM.add(levelM);
      volumesM3.add(volumeM3);
    }
    if (levelsM.get(0) > 0 && volumesM3.get(0) > 0) {
      levelsM.add(0, 0.0);
      volumesM3.add(0, 0.0);
    }
    return new VolumeTable(List.copyOf(levelsM), List.copyOf(volumesM3));
  }
}
