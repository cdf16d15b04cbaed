/** Typical demand for each kind of installation, for a simulation with no demand file. */
@NullMarked
package org.pumpctl.sim.demand;

import org.jspecify.annotations.NullMarked;
