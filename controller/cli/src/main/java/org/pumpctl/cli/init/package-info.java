/** The init command: its options, its prompts, and its first simulation. */
@NullMarked
package org.pumpctl.cli.init;

import org.jspecify.annotations.NullMarked;
