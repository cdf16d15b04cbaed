/** Presents pumps in series to the regulators as one pump. */
@NullMarked
package org.pumpctl.core.control.series;

import org.jspecify.annotations.NullMarked;
