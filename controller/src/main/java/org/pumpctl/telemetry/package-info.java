/** Reports over MQTT, on a thread of its own. */
@NullMarked
package org.pumpctl.telemetry;

import org.jspecify.annotations.NullMarked;
