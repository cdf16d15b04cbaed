package org.pumpctl.model.station.reporting;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.text.Url;

/**
 * The ways of reporting that need no broker.
 *
 * @param webhook where [notify] sends alarms
 * @param scada the address that the [scada] table listens on
 * @param scadaWrites whether its clients may command the station
 */
public record Reporting(
    @Nullable Webhook webhook, @Nullable Ping ping, @Nullable Url scada, boolean scadaWrites) {}
