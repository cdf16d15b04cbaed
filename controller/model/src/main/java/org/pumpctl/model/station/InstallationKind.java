package org.pumpctl.model.station;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a station is for, in the trade's words. Control never goes by it, but checks do. */
public enum InstallationKind {
  SUMP("sump"),
  LIFT_STATION("lift-station"),
  HOUSE_WELL("house-well"),
  BOREHOLE("borehole"),
  TOWER("tower"),
  BOOSTER("booster"),
  IRRIGATION("irrigation");

  private final String word;

  InstallationKind(String word) {
    this.word = word;
  }

  public String word() {
    return word;
  }

  public Control.Direction direction() {
    return this == SUMP || this == LIFT_STATION ? Control.Direction.EMPTY : Control.Direction.FILL;
  }

  /** Each by its word, in order. */
  public static Map<String, InstallationKind> byWord() {
    Map<String, InstallationKind> kinds = new LinkedHashMap<>();
    Arrays.stream(values()).forEach(kind -> kinds.put(kind.word, kind));
    return Collections.unmodifiableMap(kinds);
  }
}
