/** Quantities, and the units in which users write them. */
@NullMarked
package org.pumpctl.model.units;

import org.jspecify.annotations.NullMarked;
