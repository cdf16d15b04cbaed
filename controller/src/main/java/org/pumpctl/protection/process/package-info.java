/** Watches the water: pressure, level, the source and the storage. Internal: not an offered API. */
@NullMarked
package org.pumpctl.protection.process;

import org.jspecify.annotations.NullMarked;
