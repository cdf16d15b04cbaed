/** What a station file says, as records in SI units. */
@NullMarked
package org.pumpctl.model.station;

import org.jspecify.annotations.NullMarked;
