package org.pumpctl.model.station.reporting;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a service wants a notification to look like. Each has its file in {@code config/notify}.
 *
 * @param hosts each stands for the names under it too
 * @param longest the most characters of a text, once it is escaped
 * @param query what the address must give in its query, all of which then moves into the body
 * @param escape what replaces each character that the service would take for markup
 * @param body JSON, in which "{title}", "{details}" and "{text}", which is both, are filled in
 * @param critical what is different in the body of a critical alarm
 */
public record MessageFormat(
    String name,
    List<String> hosts,
    int longest,
    List<String> query,
    Map<String, Object> escape,
    Map<String, Object> body,
    Map<String, Object> critical) {
  public static final int NO_LIMIT = 1_000_000;

  /** Plain text, as ntfy takes it. */
  public static final MessageFormat TEXT = own("text");

  /** The event itself. */
  public static final MessageFormat JSON = own("json");

  private static MessageFormat own(String name) {
    return new MessageFormat(name, List.of(), NO_LIMIT, List.of(), Map.of(), Map.of(), Map.of());
  }

  /** A text that the service will show as it is. */
  public String escaped(String text) {
    return text.codePoints()
        .mapToObj(Character::toString)
        .map(one -> escape.getOrDefault(one, one).toString())
        .collect(Collectors.joining());
  }
}
