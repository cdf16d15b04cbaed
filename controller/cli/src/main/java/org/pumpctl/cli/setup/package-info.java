/** The commands that write and check a station before it runs. */
@NullMarked
package org.pumpctl.cli.setup;

import org.jspecify.annotations.NullMarked;
