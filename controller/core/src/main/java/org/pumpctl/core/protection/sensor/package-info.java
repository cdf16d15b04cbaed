/** Decides which readings and floats can be believed. */
@NullMarked
package org.pumpctl.core.protection.sensor;

import org.jspecify.annotations.NullMarked;
