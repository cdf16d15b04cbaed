/** The laws, as pure functions and records in SI units: m, m³/s, Pa gauge, W and s. */
@NullMarked
package org.pumpctl.model.hydraulics;

import org.jspecify.annotations.NullMarked;
