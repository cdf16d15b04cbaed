/** Chooses which pumps run beside a drive, and the speed of each. */
@NullMarked
package org.pumpctl.core.control.stage;

import org.jspecify.annotations.NullMarked;
