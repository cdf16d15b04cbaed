package org.pumpctl.link.notify;

import org.pumpctl.model.json.Json;

/**
 * One message, for any format.
 *
 * @param text the title on its first line, and then the details
 * @param urgent whether it is about a critical alarm, and should wake somebody
 */
record Post(String title, String text, boolean urgent, Json json) {
  String details() {
    return text.substring(title.length()).strip();
  }
}
