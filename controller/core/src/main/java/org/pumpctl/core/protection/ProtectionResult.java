package org.pumpctl.core.protection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Permit;

/**
 * The output of the interlocks: what protection concluded on one scan.
 *
 * @param inputs without the readings that are not to be believed, and with a backup in its place
 * @param stopsAll the alarm that stops every automatic pump, if any
 * @param inhibit what holds every pump off on purpose, if no alarm outranks it
 * @param spilling whether the tank overflows
 */
public record ProtectionResult(
    Inputs inputs,
    Permit permit,
    List<Alarm> alarms,
    @Nullable Alarm stopsAll,
    @Nullable Inhibit inhibit,
    boolean spilling) {}
