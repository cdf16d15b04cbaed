/** Forecasts the demand, and plans a tank's level for the least energy cost. */
@NullMarked
package org.pumpctl.core.control.tariff;

import org.jspecify.annotations.NullMarked;
