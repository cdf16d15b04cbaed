/** The panel's profiles, buttons and lamps. */
@NullMarked
package org.pumpctl.core.panel;

import org.jspecify.annotations.NullMarked;
