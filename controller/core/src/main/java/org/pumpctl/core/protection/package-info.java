/**
 * Interlocks and alarms, which have the last word on every output. Each monitor reports what it has
 * seen as a row of {@code Precedence}, and that table decides what follows.
 */
@NullMarked
package org.pumpctl.core.protection;

import org.jspecify.annotations.NullMarked;
