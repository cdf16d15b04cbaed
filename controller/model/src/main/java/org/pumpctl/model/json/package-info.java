/** JSON in which an unknown number is null. */
@NullMarked
package org.pumpctl.model.json;

import org.jspecify.annotations.NullMarked;
