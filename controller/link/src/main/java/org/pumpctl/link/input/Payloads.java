package org.pumpctl.link.input;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Reading;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.input.Networked;
import org.pumpctl.model.text.BadInput;

/** Finds a reading in a message. No cause quotes the message, as anybody may have sent it. */
public final class Payloads {
  /** The state of the largest station fits. */
  static final int LONGEST = 64 << 10;

  private Payloads() {}

  static Reading of(Networked.Topic input, String payload) {
    String field = input.field();
    if (payload.length() > LONGEST) {
      return Reading.outOfRange("its message is larger than " + (LONGEST >> 10) + " kB");
    }
    Object member =
        field == null
            ? payload.strip().replaceFirst("^\"([^\"]*)\"$", "$1")
            : member(object(payload), field);
    if (member == null) {
      return Reading.outOfRange("its message is not a JSON object with a value for " + field);
    }
    double value =
        member instanceof Map || member instanceof List
            ? Double.NaN
            : input.value().of(member.toString());
    if (!Double.isNaN(value)) {
      return Reading.good(value, 0);
    }
    return Reading.outOfRange(
        field != null
            ? field + " in its message is not " + input.value().expected()
            : "its message is not "
                + input.value().expected()
                + (payload.strip().startsWith("{") ? "; for JSON, name the member in field" : ""));
  }

  /** Empty for anything but one JSON object of a bearable size. */
  static Map<?, ?> object(String payload) {
    return payload.length() > LONGEST
        ? Map.of()
        : BadInput.attempt(() -> Members.strict(payload).object()).orElse(Map.of());
  }

  /** A path has dots between names and indexes, and a name may hold dots itself. */
  static @Nullable Object member(@Nullable Object json, String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      String name = path.substring(0, end);
      Object child =
          json instanceof Map<?, ?> object
              ? object.get(name)
              : json instanceof List<?> list
                      && name.matches("\\d{1,6}")
                      && Integer.parseInt(name) < list.size()
                  ? list.get(Integer.parseInt(name))
                  : null;
      if (child != null) {
        return end == path.length() ? child : member(child, path.substring(end + 1));
      }
    }
    return null;
  }

  /** A sensor's reading in another station's state. */
  static Reading ofState(Map<?, ?> state, Networked.OtherStation input, Measure measure) {
    if (!(state.get("sensors") instanceof Map<?, ?> sensors)
        || !sensors.containsKey(input.sensor())) {
      return Reading.outOfRange(
          "the state of " + input.station() + " has no sensor " + input.sensor());
    }
    Object value = sensors.get(input.sensor());
    if (measure == Measure.SWITCH && value instanceof Boolean active) {
      return Reading.good(active ? 1 : 0, 0);
    }
    return measure != Measure.SWITCH
            && value instanceof Number number
            && Double.isFinite(number.doubleValue())
        ? Reading.good(measure.dimension().fromUsual(number.doubleValue()), 0)
        : unread(input);
  }

  public static Reading unread(Networked.OtherStation input) {
    return Reading.outOfRange(input.station() + " has no usable reading of " + input.sensor());
  }

  public static Reading wrongKind(Networked.OtherStation other, Measure measure) {
    return Reading.outOfRange(
        other.station() + " has no " + measure.word() + " sensor " + other.sensor());
  }
}
