/** Packs what a helper needs into one file, with no secret and no comment. */
@NullMarked
package org.pumpctl.cli.report;

import org.jspecify.annotations.NullMarked;
