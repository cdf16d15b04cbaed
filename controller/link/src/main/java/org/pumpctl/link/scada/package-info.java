/** The Modbus TCP server that SCADA polls. */
@NullMarked
package org.pumpctl.link.scada;

import org.jspecify.annotations.NullMarked;
