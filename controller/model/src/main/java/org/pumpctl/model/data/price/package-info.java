/** Reads a power market's export. */
@NullMarked
package org.pumpctl.model.data.price;

import org.jspecify.annotations.NullMarked;
