package org.pumpctl.link.notify;

import org.pumpctl.box.settings.OldSecrets;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.AlarmCode;

/**
 * An {@code alarm} or {@code cleared} event that somebody is to be told of.
 *
 * @param returns how often the alarm came back untold before it cleared for good
 * @param recurring whether the alarm keeps coming back, so that its returns will only be counted
 */
record Notification(Members event, int returns, boolean recurring) {
  Notification(Members event) {
    this(event, 0, false);
  }

  Notification withoutSecrets() {
    return new Notification(OldSecrets.hide(event), returns, recurring);
  }

  /** The same for an alarm and its clearing. */
  String fault() {
    return event.text("code") + " on " + event.text("subject");
  }

  boolean raised() {
    return event.text("type").equals("alarm");
  }

  boolean critical() {
    return raised() && "critical".equals(event.textOrNull("severity"));
  }

  /** Whether it is sent although only critical alarms are asked for. */
  boolean alwaysSent() {
    return critical() || event.text("code").equals(AlarmCode.LONG_RUN.word());
  }

  /** Whether it says more than an earlier one of the same fault did. */
  boolean graverThan(Notification earlier) {
    return (critical() && !earlier.critical())
        || (event.flag("latched") && !earlier.event.flag("latched"));
  }
}
