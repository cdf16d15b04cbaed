/** The list of alarms, and what they add up to. Internal: not an offered API. */
@NullMarked
package org.pumpctl.protection.alarm;

import org.jspecify.annotations.NullMarked;
