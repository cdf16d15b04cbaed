package org.pumpctl.core.protection;

import org.pumpctl.core.alarm.Precedence;

/**
 * Something that holds every pump off on purpose, and so raises no alarm.
 *
 * @param why for the state's reason
 */
public record Inhibit(Precedence row, String why) {}
