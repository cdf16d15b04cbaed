/** Describes a station to Home Assistant. */
@NullMarked
package org.pumpctl.link.homeassistant;

import org.jspecify.annotations.NullMarked;
