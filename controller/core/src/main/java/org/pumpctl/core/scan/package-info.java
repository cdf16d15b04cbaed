/** The values that the parts of a scan hand to each other. None of them changes once it is made. */
@NullMarked
package org.pumpctl.core.scan;

import org.jspecify.annotations.NullMarked;
