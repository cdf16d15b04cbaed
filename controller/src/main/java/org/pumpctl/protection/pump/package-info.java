/** Watches each pump: its feedback, its power and its effect. Internal: not an offered API. */
@NullMarked
package org.pumpctl.protection.pump;

import org.jspecify.annotations.NullMarked;
