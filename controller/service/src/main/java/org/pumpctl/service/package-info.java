/** Wires a live run: devices, scan thread, saved state, history, commands and telemetry. */
@NullMarked
package org.pumpctl.service;

import org.jspecify.annotations.NullMarked;
