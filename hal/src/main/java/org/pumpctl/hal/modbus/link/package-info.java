/** Requests and replies over a serial line or a socket. */
@NullMarked
package org.pumpctl.hal.modbus.link;

import org.jspecify.annotations.NullMarked;
