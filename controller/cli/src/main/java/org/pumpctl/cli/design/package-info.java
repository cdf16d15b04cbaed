/** The engineer's calculators and their reports. The control loop knows nothing of them. */
@NullMarked
package org.pumpctl.cli.design;

import org.jspecify.annotations.NullMarked;
