package org.pumpctl.model.units;

import org.pumpctl.model.text.Text;

/** The units for what a user has not written, to go with those that the user has. */
public record DerivedUnits(Units units) {

  public boolean american() {
    return units.bulk().name().equals("gal");
  }

  private Unit either(Dimension kind, String metric, String american, int metricDecimals) {
    Unit usual = kind.unit(metric);
    Unit unit = american() ? kind.unit(american) : usual;
    int shift = (int) Math.round(Math.log10(unit.size() / usual.size()));
    return new Unit(unit.name(), unit.size(), Math.max(0, metricDecimals + shift));
  }

  /** For stored or pumped water, as exact as so many decimals of a cubic metre. */
  public Unit bulk(int decimals) {
    return either(Dimension.VOLUME, "m3", "gal", decimals);
  }

  /** For a bore or a part, as exact as so many decimals of a millimetre. */
  public Unit small(int decimals) {
    return either(Dimension.LENGTH, "mm", "in", decimals);
  }

  /** For a head, which nobody gives in inches or centimetres. */
  public Unit head() {
    Unit own = units.get(Dimension.LENGTH);
    return own.size() > 0.1 ? own : Dimension.LENGTH.unit(american() ? "ft" : "m");
  }

  /** Energy for a volume, from J/m³. */
  public Unit specificEnergy() {
    return american()
        ? new Unit("kWh/1000 gal", Unit.JOULES_PER_KWH / (1000 * units.bulk().size()), 3)
        : new Unit("kWh/m³", Unit.JOULES_PER_KWH, 4);
  }

  /** Water as text, in a unit in which a little of it does not read as none. */
  public String volume(double m3) {
    Unit unit = american() || Math.abs(m3) >= 1 ? units.bulk() : Dimension.VOLUME.usual();
    double number = Math.abs(unit.of(m3));
    return Text.number(unit.of(m3), number >= 100 ? 0 : 1) + " " + unit.name();
  }
}
