/** The ways in which a real installation differs from its station file. */
@NullMarked
package org.pumpctl.sim.quirk;

import org.jspecify.annotations.NullMarked;
