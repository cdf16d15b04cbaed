package org.pumpctl.cli.commissioning.draft;

import static org.pumpctl.cli.commissioning.draft.Answers.oneOf;
import static org.pumpctl.cli.commissioning.draft.Answers.require;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pumpctl.model.config.ProfileFiles;

/** Asks how many pumps there are, and what starts them. */
record StarterQuestions(Answers answers) {
  static final String ANALOG = "analog";

  private static final String VFD = "vfd";

  void ask(int usualPumps) {
    answers.ask(
        "pumps",
        "How many pumps?",
        String.valueOf(usualPumps),
        oneOf(IntStream.rangeClosed(1, Pins.MOST_PUMPS).mapToObj(String::valueOf).toList()));
    List<String> makes =
        Stream.concat(ProfileFiles.shipped().keySet().stream(), Stream.of(ANALOG)).toList();
    answers.ask(
        "drive",
        "Does a relay or a VFD start the pump (relay, vfd)?",
        "relay",
        typed ->
            typed.equalsIgnoreCase(VFD)
                ? VFD
                : !typed.isEmpty() && "relay".startsWith(typed.toLowerCase(Locale.ROOT))
                    ? "relay"
                    : oneOf(Stream.concat(Stream.of("relay"), makes.stream()).toList())
                        .apply(typed));
    if (answers.is("drive", VFD)) {
      String text =
          "These VFDs are run over Modbus: "
              + String.join(", ", ProfileFiles.shipped().keySet())
              + ".\nAny other is \"analog\": a run contact and a 0-10 V speed signal.\nWhich is yours?";
      answers.put("drive", answers.ask(VFD, text, null, oneOf(makes)));
    }
    if (answers.relays() || answers.is("drive", ANALOG)) {
      answers.ask(
          "relay-active",
          "Relay boards are marked \"high level trigger\" or \"low level trigger\".\nWhich is yours (high, low)?",
          null,
          oneOf(List.of("high", "low")));
    } else {
      answers.ask(
          "port",
          "Which serial port is the RS-485 adapter on?",
          adapter(),
          UnaryOperator.identity());
    }
  }

  static String mains(String typed) {
    String number = typed.toLowerCase(Locale.ROOT).replaceFirst(" ?hz$", "");
    require(number.equals("50") || number.equals("60"), "must be 50 Hz or 60 Hz");
    return number + " Hz";
  }

  private static String adapter() {
    File[] found = new File("/dev/serial/by-id").listFiles();
    return found != null && found.length == 1 ? found[0].toString() : "/dev/ttyUSB0";
  }
}
