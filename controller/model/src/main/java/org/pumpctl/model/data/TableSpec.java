package org.pumpctl.model.data;

import java.util.List;

/**
 * What a reader needs of a table.
 *
 * @param columns for each column that must be there, the roles that it may have
 * @param example a good row of headings
 */
public record TableSpec(List<List<ColumnRole>> columns, String example, int mostRows) {}
