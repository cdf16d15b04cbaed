/** What a scan gives, and what a controller keeps over a restart. */
@NullMarked
package org.pumpctl.core.state;

import org.jspecify.annotations.NullMarked;
