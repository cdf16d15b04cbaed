package org.pumpctl.model.data;

import java.util.Optional;

/**
 * A heading that has been understood.
 *
 * @param name its words without the unit, as {@link Words} gives them
 * @param unit as it is written; empty if there is none
 */
public record Column(
    ColumnHeading heading, ColumnRole role, String name, String unit, ColumnRole.Fit fit) {
  /** The heading in a role, if it can have it. */
  public static Optional<Column> of(ColumnRole role, ColumnHeading heading) {
    return role.match(heading)
        .map(found -> new Column(heading, role, found.name(), found.unit(), found.fit()));
  }

  public String text() {
    return heading.text();
  }

  public boolean plain() {
    return fit == ColumnRole.Fit.PLAIN_NAME;
  }

  public Column in(String otherUnit) {
    return new Column(heading, role, name, otherUnit, fit);
  }
}
