package org.pumpctl.model.station.price;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The [prices] table.
 *
 * @param file null where prices come by command alone
 * @param add the fees for each kWh
 * @param series what the file held when the station was read. It is empty in a recording, whose
 *     scans carry the prices that were in use.
 */
public record Market(@Nullable Path file, double add, PriceSeries series) {}
