/**
 * The settings of what a pump panel has beside its regulator: contacts, duty rules, profiles and
 * outputs.
 */
@NullMarked
package org.pumpctl.model.station.panel;

import org.jspecify.annotations.NullMarked;
