/** The Unix socket through which commands reach a running controller. */
@NullMarked
package org.pumpctl.box.socket;

import org.jspecify.annotations.NullMarked;
