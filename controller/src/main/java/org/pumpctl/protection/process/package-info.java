/** Watches the water: pressure, level, the source and the storage. */
@NullMarked
package org.pumpctl.protection.process;

import org.jspecify.annotations.NullMarked;
