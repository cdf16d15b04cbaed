/** The commands that run a controller: live, simulated or replayed. */
@NullMarked
package org.pumpctl.cli.run;

import org.jspecify.annotations.NullMarked;
