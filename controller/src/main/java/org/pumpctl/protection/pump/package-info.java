/** Watches each pump: its feedback, its power and its effect. */
@NullMarked
package org.pumpctl.protection.pump;

import org.jspecify.annotations.NullMarked;
