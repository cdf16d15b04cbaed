package org.pumpctl.model.config.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Accumulator;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.VolumeTable;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.units.Dimension;
import org.tomlj.TomlArray;

/** Reads [storage]: a vessel, or a tank of any shape. */
public final class StorageReader {
  private static final String[] TANK_KEYS = {
    "area", "height", "shape", "diameter", "length", "volumes"
  };
  private static final String ROWS = "[[\"0 m\", \"0 l\"], [\"0.4 m\", \"300 l\"]]";

  /** Stands in for a tank whose size could not be read. */
  private static final Accumulator UNKNOWN = new Accumulator.Tank(Double.NaN, Double.NaN);

  private StorageReader() {}

  public static @Nullable Accumulator read(Section storage, Fluid fluid) {
    if (!storage.exists()) {
      return null;
    }
    Boolean vessel =
        storage
            .need("type", "\"tank\" or \"vessel\"")
            .choice("type", Map.of("tank", false, "vessel", true));
    if (vessel == null) {
      storage.ignore(TANK_KEYS);
      storage.ignore("volume", "precharge", "exponent");
      return null;
    }
    return vessel ? vessel(storage, fluid) : tank(storage);
  }

  private static Accumulator vessel(Section storage, Fluid fluid) {
    storage.need("volume", "the vessel's whole volume, as in \"750 l\"");
    storage.need("precharge", "its gas pressure when empty, as in \"3 bar\"");
    return new Accumulator.Vessel(
        storage.quantity("volume", Dimension.VOLUME, "1 l", "100000 m3", Double.NaN),
        storage.quantity("precharge", Dimension.PRESSURE, "0 bar", "500 bar", Double.NaN),
        storage.number("exponent", 1, 1.4, 1.2),
        fluid);
  }

  private static Accumulator tank(Section storage) {
    if (storage.has("volumes")) {
      storage.forbid("says what volumes says; keep one", "area", "shape", "diameter", "length");
      VolumeTable table = volumes(storage);
      return table == null
          ? unknown(storage)
          : Accumulator.Tank.of(table, size(storage, "height", table.topM()));
    }
    Boolean lying =
        storage
            .usually("shape", "upright")
            .choice(
                "shape",
                Map.of("upright", false, "upright-cylinder", false, "lying-cylinder", true));
    if (lying == null && storage.has("shape")) {
      return unknown(storage);
    }
    return lying != null && lying ? lyingCylinder(storage) : upright(storage);
  }

  private static Accumulator unknown(Section storage) {
    storage.ignore(TANK_KEYS);
    return UNKNOWN;
  }

  private static Accumulator upright(Section storage) {
    storage.forbid("needs shape = \"lying-cylinder\"; an upright tank has a height", "length");
    double areaM2;
    if (storage.has("diameter")) {
      storage.forbid("says what diameter says; keep one", "area");
      double diameterM = size(storage, "diameter", Double.NaN);
      areaM2 = Math.PI * diameterM * diameterM / 4;
    } else {
      areaM2 =
          storage
              .need("area", "the tank's floor area, as in \"20 m2\", or give its diameter")
              .quantity("area", Dimension.AREA, "10 cm2", "10000000 m2", Double.NaN);
    }
    return new Accumulator.Tank(areaM2, size(storage, "height", Double.POSITIVE_INFINITY));
  }

  private static Accumulator lyingCylinder(Section storage) {
    storage.forbid(
        "changes with the level in a lying cylinder; give its diameter and length", "area");
    double diameterM =
        size(storage.need("diameter", "the tank's, as in \"1.6 m\""), "diameter", Double.NaN);
    double lengthM =
        size(storage.need("length", "the tank's, as in \"3 m\""), "length", Double.NaN);
    double heightM = size(storage, "height", diameterM);
    if (heightM > diameterM) {
      storage.error("height", "must not be more than the diameter of a lying cylinder");
    }
    return Double.isNaN(diameterM + lengthM)
        ? UNKNOWN
        : Accumulator.Tank.of(VolumeTable.ofLyingCylinder(diameterM, lengthM), heightM);
  }

  private static double size(Section storage, String key, double absentM) {
    return storage.quantity(key, Dimension.LENGTH, "1 cm", "1000 m", absentM);
  }

  /**
   * Null if it is wrong. A table that begins with some water gets an empty tank as its first row.
   */
  private static @Nullable VolumeTable volumes(Section storage) {
    if (!(storage.raw("volumes") instanceof TomlArray rows) || rows.size() < 2) {
      storage.error(
          "volumes",
          "must have two rows or more, each a level and a volume, as in " + storage.examples(ROWS));
      return null;
    }
    List<Double> levelsM = new ArrayList<>();
    List<Double> volumesM3 = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (!(rows.get(i) instanceof TomlArray row) || row.size() != 2) {
        storage.error(
            "volumes",
            "row " + (i + 1) + " must be a level and a volume, as in " + storage.examples(ROWS));
        return null;
      }
      double levelM = storage.convert("volumes", Dimension.LENGTH, row.get(0));
      double volumeM3 = storage.convert("volumes", Dimension.VOLUME, row.get(1));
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
          storage.error(
              "volumes",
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
