/** The list of alarms, and what they add up to. */
@NullMarked
package org.pumpctl.core.protection.alarm;

import org.jspecify.annotations.NullMarked;
