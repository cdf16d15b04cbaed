/** Watches each pump: its feedback, its power and its effect. */
@NullMarked
package org.pumpctl.core.protection.pump;

import org.jspecify.annotations.NullMarked;
