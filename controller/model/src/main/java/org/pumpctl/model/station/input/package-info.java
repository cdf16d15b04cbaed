/** The kinds of input that need no pin, chip or Modbus line. */
@NullMarked
package org.pumpctl.model.station.input;

import org.jspecify.annotations.NullMarked;
