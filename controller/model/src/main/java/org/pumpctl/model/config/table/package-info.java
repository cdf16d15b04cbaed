/** The readers of a station file's tables. */
@NullMarked
package org.pumpctl.model.config.table;

import org.jspecify.annotations.NullMarked;
