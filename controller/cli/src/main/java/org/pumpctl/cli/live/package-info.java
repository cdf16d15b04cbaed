/** The commands that talk to a running controller. */
@NullMarked
package org.pumpctl.cli.live;

import org.jspecify.annotations.NullMarked;
