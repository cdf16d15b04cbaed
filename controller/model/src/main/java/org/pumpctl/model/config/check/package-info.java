/** Checks of keys against each other: contradictions are errors, and advice is a warning. */
@NullMarked
package org.pumpctl.model.config.check;

import org.jspecify.annotations.NullMarked;
