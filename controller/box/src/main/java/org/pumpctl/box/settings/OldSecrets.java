package org.pumpctl.box.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.Addresses;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.TomlText;

/**
 * Earlier versions put whole addresses into their events. They are hidden as those are taken in.
 */
public final class OldSecrets {
  private OldSecrets() {}

  public static Members hide(Members event) {
    if (!(event.object().get("message") instanceof String message)) {
      return event;
    }
    boolean setting = "setting".equals(event.object().get("type"));
    if (!setting && !message.contains("://")) {
      return event;
    }
    Map<Object, @Nullable Object> copy = new LinkedHashMap<>(event.object());
    copy.put(
        "message", setting ? hideChanges(event, message, copy) : Addresses.hideBrokers(message));
    return new Members(copy);
  }

  /** Puts the changes into the copy, and gives the message. */
  private static String hideChanges(
      Members event, String message, Map<Object, @Nullable Object> copy) {
    try {
      String said = message;
      List<Map<?, ?>> changes = new ArrayList<>();
      for (Members change : event.children("changes")) {
        String key = change.text("key");
        String from = change.textOrNull("from");
        String to = change.textOrNull("to");
        Edit edit = new Edit(key, literal(from), literal(to));
        changes.add(edit.json().members().object());
        said = said.replace(Edit.describe(key, from, to), edit.toString());
      }
      copy.put("changes", changes);
      return said;
    } catch (BadInput shortenedForABroker) {
      copy.remove("changes");
      return Addresses.hideAddresses(message);
    }
  }

  private static @Nullable String literal(@Nullable String plain) {
    return plain == null ? null : TomlText.literal(plain);
  }
}
