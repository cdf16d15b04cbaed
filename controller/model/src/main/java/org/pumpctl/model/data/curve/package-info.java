/** Finds one pump's points in a maker's table or an EPANET model. */
@NullMarked
package org.pumpctl.model.data.curve;

import org.jspecify.annotations.NullMarked;
