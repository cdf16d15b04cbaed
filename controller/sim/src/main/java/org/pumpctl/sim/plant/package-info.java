/** A plant behind hal's interfaces, with physics of its own for the controller to get wrong. */
@NullMarked
package org.pumpctl.sim.plant;

import org.jspecify.annotations.NullMarked;
