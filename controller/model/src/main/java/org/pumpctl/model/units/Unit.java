package org.pumpctl.model.units;

import org.pumpctl.model.text.Text;

/**
 * A unit in which values are shown.
 *
 * @param size in SI
 * @param zero the SI value at which it reads zero, which only temperatures need
 */
public record Unit(String name, double size, int decimals, double zero) {
  public static final double JOULES_PER_KWH = 3.6e6;

  /** One whose zero is SI's. */
  public Unit(String name, double size, int decimals) {
    this(name, size, decimals, 0);
  }

  /** The same unit for the difference between two values. */
  public Unit ofDifferences() {
    return new Unit(name, size, decimals);
  }

  double toSi(double number) {
    return zero == 0 ? number * size : number * size + zero;
  }

  /** An SI value in this unit. */
  public double of(double value) {
    return (value - zero) / size;
  }

  /** An SI value as text, such as "53.7 psi". */
  public String format(double value) {
    return Text.number(of(value), decimals) + " " + name;
  }

  /** The same with two more decimals, for a value that is to be read back. */
  public String exact(double value) {
    return Text.number(of(value), decimals + 2) + " " + name;
  }
}
