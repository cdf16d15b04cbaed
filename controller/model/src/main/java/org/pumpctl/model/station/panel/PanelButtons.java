package org.pumpctl.model.station.panel;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.SensorSpec;

/** The push buttons on the panel's door. */
public record PanelButtons(
    @Nullable SensorSpec silence, @Nullable SensorSpec test, @Nullable SensorSpec reset) {}
