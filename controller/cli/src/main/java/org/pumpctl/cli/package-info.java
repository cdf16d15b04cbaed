/** The commands. Results go to stdout; logs, warnings and progress to stderr. */
@NullMarked
package org.pumpctl.cli;

import org.jspecify.annotations.NullMarked;
