/** The plain float or pressure switch that pumpctl is compared with. */
@NullMarked
package org.pumpctl.sim.baseline;

import org.jspecify.annotations.NullMarked;
