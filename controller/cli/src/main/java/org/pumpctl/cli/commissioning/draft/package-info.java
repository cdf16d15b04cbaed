/** The questions of init, and the station file that follows from their answers. */
@NullMarked
package org.pumpctl.cli.commissioning.draft;

import org.jspecify.annotations.NullMarked;
