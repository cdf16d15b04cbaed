/** Decides which readings and floats can be believed. Internal: not an offered API. */
@NullMarked
package org.pumpctl.protection.sensor;

import org.jspecify.annotations.NullMarked;
