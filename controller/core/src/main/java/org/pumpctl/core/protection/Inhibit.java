package org.pumpctl.core.protection;

import org.pumpctl.core.alarm.Precedence;

/**
 * Something that holds pumps off on purpose, and so raises no alarm.
 *
 * @param pumps a bit for each pump, where its row stops only some
 * @param why for the state's reason
 */
public record Inhibit(Precedence row, int pumps, String why) {}
