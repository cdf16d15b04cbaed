/** Finds and reads files, and gathers what is wrong in them. */
@NullMarked
package org.pumpctl.model.file;

import org.jspecify.annotations.NullMarked;
