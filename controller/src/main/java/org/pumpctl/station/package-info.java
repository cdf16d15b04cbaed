/** Units, the station model, and the readers of station, curve and demand files. */
@NullMarked
package org.pumpctl.station;

import org.jspecify.annotations.NullMarked;
