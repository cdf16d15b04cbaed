/** Finds flow over time in a log of flows, of meter readings or of water used. */
@NullMarked
package org.pumpctl.model.data.demand;

import org.jspecify.annotations.NullMarked;
