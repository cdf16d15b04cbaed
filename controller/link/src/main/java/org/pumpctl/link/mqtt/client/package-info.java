/** One connection to a broker, in which every wait and every packet has a limit. */
@NullMarked
package org.pumpctl.link.mqtt.client;

import org.jspecify.annotations.NullMarked;
