/** Changes to the settings of a running station, and who made them. */
@NullMarked
package org.pumpctl.box.settings;

import org.jspecify.annotations.NullMarked;
