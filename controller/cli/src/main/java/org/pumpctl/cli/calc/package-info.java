/** The calculators of {@code pumpctl calc}. */
@NullMarked
package org.pumpctl.cli.calc;

import org.jspecify.annotations.NullMarked;
