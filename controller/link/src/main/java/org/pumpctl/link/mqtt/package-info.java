/** Reports over MQTT, on a thread of its own. */
@NullMarked
package org.pumpctl.link.mqtt;

import org.jspecify.annotations.NullMarked;
