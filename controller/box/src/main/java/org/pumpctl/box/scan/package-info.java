/** The scan's thread, and what passes to and from it. */
@NullMarked
package org.pumpctl.box.scan;

import org.jspecify.annotations.NullMarked;
