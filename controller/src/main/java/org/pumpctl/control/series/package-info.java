/** Presents pumps in series to the regulators as one pump. */
@NullMarked
package org.pumpctl.control.series;

import org.jspecify.annotations.NullMarked;
