package org.pumpctl.box.store;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.pumpctl.box.json.RetainedStateJson;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;

/**
 * The content of a state file.
 *
 * @param stopped whether the controller had ended, with every output known to be off
 * @param unsavedS for how long afterwards starts may have gone unsaved, to spare the card
 * @param fewUnsaved whether those are no more than {@link SavePolicy} lets a pump make
 */
public record Saved(
    RetainedState memory, Boot boot, boolean stopped, double unsavedS, boolean fewUnsaved) {
  /** As {@link SavePolicy} asks for it. */
  public Saved(RetainedState memory, Boot boot, boolean stopped, double unsavedS) {
    this(memory, boot, stopped, unsavedS, unsavedS > 0);
  }

  static final int FORMAT = 1;

  private static final Pattern ENVELOPE =
      Pattern.compile(
          "\\{\"format\": (\\d{1,6}), \"crc32\": \"(\\p{XDigit}{8})\", \"state\": (.*)}\\s*",
          Pattern.DOTALL);

  /** What a controller that starts now must assume. */
  public RetainedState resume(Station station, Boot now) {
    double passedS = now.since(boot);
    // After a crash a relay may have stayed closed until this very moment.
    return (unsavedS > 0
            ? memory.assumingTheWorst(
                station, unsavedS, fewUnsaved ? SavePolicy::mostUnsaved : Pump.StartLimits::perHour)
            : memory)
        .after(passedS, stopped ? passedS : 0);
  }

  /**
   * The same, as a stand-in for a later save that is lost, which will have recorded one more event.
   */
  public Saved superseded() {
    return new Saved(memory, boot, false, Math.max(unsavedS, 1), false);
  }

  public byte[] encode() {
    String state =
        RetainedStateJson.of(memory)
            .put("boot", boot.id())
            .put("uptime_s", boot.uptimeS(), 2)
            .put("stopped", stopped)
            .put("unsaved_s", unsavedS, 0)
            .put("few_unsaved", fewUnsaved)
            .toString();
    return ("{\"format\": "
            + FORMAT
            + ", \"crc32\": \""
            + checksum(state)
            + "\", \"state\": "
            + state
            + "}\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  /** Throws {@link BadInput}, with the reason, for anything but a whole file of a known format. */
  public static Saved decode(byte[] bytes) {
    Matcher file = ENVELOPE.matcher(new String(bytes, StandardCharsets.UTF_8));
    if (!file.matches()) {
      throw new BadInput(bytes.length == 0 ? "it is empty" : "it is cut short or overwritten");
    }
    if (Integer.parseInt(file.group(1)) != FORMAT) {
      throw new BadInput(
          "it is of format " + file.group(1) + ", and this pumpctl reads format " + FORMAT);
    }
    if (!checksum(file.group(3)).equals(file.group(2))) {
      throw new BadInput("its checksum is wrong");
    }
    Members state = Members.parse(file.group(3));
    return new Saved(
        RetainedStateJson.parse(state),
        new Boot(state.text("boot"), state.number("uptime_s")),
        state.flag("stopped"),
        state.number("unsaved_s"),
        state.flag("few_unsaved"));
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(StandardCharsets.UTF_8));
    return String.format(Locale.ROOT, "%08x", crc.getValue());
  }
}
