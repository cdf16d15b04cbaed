/** Decides which readings and floats can be believed. */
@NullMarked
package org.pumpctl.protection.sensor;

import org.jspecify.annotations.NullMarked;
