/** The settings by which a station reports: to a broker, to a person and to SCADA. */
@NullMarked
package org.pumpctl.model.station.reporting;

import org.jspecify.annotations.NullMarked;
