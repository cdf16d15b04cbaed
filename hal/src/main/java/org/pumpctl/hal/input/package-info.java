/**
 * Sensors that each have a thread of their own: a number in a file, and a serial ultrasonic sensor.
 */
@NullMarked
package org.pumpctl.hal.input;

import org.jspecify.annotations.NullMarked;
