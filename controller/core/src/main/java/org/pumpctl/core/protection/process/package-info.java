/** Watches the water: pressure, level, the source and the storage. */
@NullMarked
package org.pumpctl.core.protection.process;

import org.jspecify.annotations.NullMarked;
