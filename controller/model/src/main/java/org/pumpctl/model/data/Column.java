package org.pumpctl.model.data;

/**
 * A heading that has been understood.
 *
 * @param name its words without the unit, as {@link Words} gives them
 * @param unit as it is written; empty if there is none
 */
public record Column(ColumnHeading heading, ColumnRole role, String name, String unit, Fit fit) {
  /** How sure its role is, from least to most. Of two columns for one role, the surer is read. */
  public enum Fit {
    WRONG_UNIT,
    UNIT_ALONE,
    TRADE_WORD,
    /** A name that every release has read, so that a file which has it keeps its meaning. */
    PLAIN_NAME
  }

  public String text() {
    return heading.text();
  }

  public boolean plain() {
    return fit == Fit.PLAIN_NAME;
  }

  public Column in(String otherUnit) {
    return new Column(heading, role, name, otherUnit, fit);
  }
}
