/** The list of alarms, and what they add up to. */
@NullMarked
package org.pumpctl.protection.alarm;

import org.jspecify.annotations.NullMarked;
