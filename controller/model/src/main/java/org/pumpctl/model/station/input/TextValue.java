package org.pumpctl.model.station.input;

import java.util.regex.Pattern;

/**
 * How the text of a message or a file gives a reading: {@code offset + scale × number}.
 *
 * @param contact whether it is a switch, whose text is a word that stands for 1 or 0
 */
public record TextValue(boolean contact, double scale, double offset) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][+-]?\\d{1,2})?");
  private static final Pattern ON = Pattern.compile("(?i)on|true|1(\\.0+)?");
  private static final Pattern OFF = Pattern.compile("(?i)off|false|0(\\.0+)?");

  public static TextValue ofSwitch(boolean activeHigh) {
    return activeHigh ? new TextValue(true, 1, 0) : new TextValue(true, -1, 1);
  }

  /** NaN for any other text than {@link #expected} names. */
  public double of(String text) {
    String word = text.strip();
    double number;
    if (contact) {
      number = ON.matcher(word).matches() ? 1 : OFF.matcher(word).matches() ? 0 : Double.NaN;
    } else {
      number = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
    }
    return offset + scale * number;
  }

  public String expected() {
    return contact ? "on, off, true, false, 1 or 0" : "a number";
  }
}
