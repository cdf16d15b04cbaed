/** Interlocks and alarms, which have the last word on every output. */
@NullMarked
package org.pumpctl.protection;

import org.jspecify.annotations.NullMarked;
