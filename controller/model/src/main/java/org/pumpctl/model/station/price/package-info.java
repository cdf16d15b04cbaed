/** The price of energy by date, as a day-ahead market gives it. */
@NullMarked
package org.pumpctl.model.station.price;

import org.jspecify.annotations.NullMarked;
