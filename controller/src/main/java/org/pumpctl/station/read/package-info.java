/** Reads the tables of a station file, and finds what is wrong or unwise in them. */
@NullMarked
package org.pumpctl.station.read;

import org.jspecify.annotations.NullMarked;
