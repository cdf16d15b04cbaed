/** Alarms, and the one table of what each finding may do. */
@NullMarked
package org.pumpctl.core.alarm;

import org.jspecify.annotations.NullMarked;
