/** What a simulated run means to a technician: whether the water stayed on, and what to change. */
@NullMarked
package org.pumpctl.cli.design.trial;

import org.jspecify.annotations.NullMarked;
