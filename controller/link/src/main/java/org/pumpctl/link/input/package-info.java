/** Sensors whose readings come by MQTT: a device's messages, and another station's states. */
@NullMarked
package org.pumpctl.link.input;

import org.jspecify.annotations.NullMarked;
