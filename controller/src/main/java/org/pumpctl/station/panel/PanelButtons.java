package org.pumpctl.station.panel;

import org.jspecify.annotations.Nullable;
import org.pumpctl.station.SensorSpec;

/** The push buttons on the panel's door. */
public record PanelButtons(
    @Nullable SensorSpec silence, @Nullable SensorSpec test, @Nullable SensorSpec reset) {}
