/** System identification: turns steady running and transients into observations of the plant. */
@NullMarked
package org.pumpctl.core.control.identify;

import org.jspecify.annotations.NullMarked;
