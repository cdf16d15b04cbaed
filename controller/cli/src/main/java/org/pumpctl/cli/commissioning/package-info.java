/** A new station: its first file, and the checks of its box and its wiring. */
@NullMarked
package org.pumpctl.cli.commissioning;

import org.jspecify.annotations.NullMarked;
