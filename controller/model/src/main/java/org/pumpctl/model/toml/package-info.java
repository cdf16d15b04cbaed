/** Reads and edits TOML, with the line of every error. */
@NullMarked
package org.pumpctl.model.toml;

import org.jspecify.annotations.NullMarked;
