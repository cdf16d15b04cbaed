/** Runs a controller against a simulated plant, and sums up the run. */
@NullMarked
package org.pumpctl.sim;

import org.jspecify.annotations.NullMarked;
