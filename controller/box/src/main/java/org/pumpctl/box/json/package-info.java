/** The JSON of states, scans and orders. */
@NullMarked
package org.pumpctl.box.json;

import org.jspecify.annotations.NullMarked;
