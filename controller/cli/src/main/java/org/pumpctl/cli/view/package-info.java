/** What the commands draw in a terminal. */
@NullMarked
package org.pumpctl.cli.view;

import org.jspecify.annotations.NullMarked;
