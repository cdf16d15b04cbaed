package org.pumpctl.cli.commissioning.draft;

import static org.pumpctl.cli.commissioning.draft.Answers.oneOf;
import static org.pumpctl.cli.commissioning.draft.Answers.require;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.units.Dimension;

/** Asks for the size of a pit or a tank, what senses its level, and where the pumps switch. */
record TankQuestions(Answers answers, InstallationKind kind) {
  /** The water that keeps a sewage pump's volute covered. */
  private static final double COVER_M = 0.5;

  /** A high alarm further above the start than this only comes later. */
  private static final double ALARM_GAP_M = 0.6;

  void ask() {
    boolean fills = answers.is("job", "fill");
    boolean remote =
        answers.accept("level-station", typed -> typed)
            || answers.accept("level-topic", typed -> typed);
    if (remote) {
      answers.put("sensor", "network");
    } else {
      answers.ask(
          "sensor",
          "What senses the level (floats, transmitter)?",
          fills ? "transmitter" : "floats",
          oneOf(List.of("floats", "transmitter"), Map.of("transducer", "transmitter")));
    }
    size(fills);
    if (fills) {
      fillLevels();
    } else {
      emptyLevels();
    }
    if (answers.is("sensor", "transmitter")) {
      answers.ask(
          "range",
          "What level does the transmitter read at 20 mA" + answers.suchAs("5 m", "15 ft"),
          null,
          answers.positive(
              Dimension.LENGTH,
              m ->
                  require(
                      m >= answers.si("alarm"),
                      "must reach the high-level alarm at " + answers.get("alarm"))));
    }
  }

  private void size(boolean fills) {
    String tank = fills ? "tank" : kind == InstallationKind.SUMP ? "pit" : "wet well";
    boolean pit = kind == InstallationKind.SUMP;
    if (!answers.accept("area", answers.positive(Dimension.AREA))) {
      String size =
          answers.ask(
              "diameter",
              "The "
                  + tank
                  + "'s diameter, or its length x width"
                  + (pit ? answers.suchAs("45 cm", "18 in") : answers.suchAs("2 m", "6 ft")),
              null,
              this::diameterOrArea);
      if (Dimension.of(size).orElseThrow() == Dimension.AREA) {
        answers.put("area", size);
        answers.put("diameter", "");
      }
    }
    answers.ask(
        "height",
        "Its height, from the floor to where it overflows"
            + (pit ? answers.suchAs("60 cm", "24 in") : answers.suchAs("3 m", "10 ft")),
        null,
        answers.positive(Dimension.LENGTH));
  }

  private String diameterOrArea(String typed) {
    String[] sides = typed.split("\\s*(?:[xX×*]|by)\\s*", -1);
    if (sides.length != 2) {
      boolean area = Dimension.of(typed).orElse(Dimension.LENGTH) == Dimension.AREA;
      return answers.positive(area ? Dimension.AREA : Dimension.LENGTH).apply(typed);
    }
    String width = answers.positive(Dimension.LENGTH).apply(sides[1]);
    String unit = sides[0].matches("[\\d.,]+") ? " " + Dimension.LENGTH.unitOf(width).name() : "";
    String length = answers.positive(Dimension.LENGTH).apply(sides[0] + unit);
    return Answers.rounded(
        Dimension.AREA.unit(answers.either("m2", "ft2")),
        Answers.value(length) * Answers.value(width),
        4);
  }

  private void fillLevels() {
    Duty duty = new Duty(answers);
    double heightM = answers.si("height");
    double stopM = stop(0.88 * heightM, m -> duty.requireReach(m, "that level"));
    level(
        "start",
        "At what level should a pump start?",
        Math.max(0.35 * stopM, Math.min(0.7 * stopM, stopM - neededBandM(duty))),
        m -> under(m, "stop", "the stop level"));
    alarm("stop", (stopM + heightM) / 2);
  }

  private void emptyLevels() {
    Duty duty = new Duty(answers);
    double heightM = answers.si("height");
    double stopM =
        stop(
            Math.min(COVER_M, 0.22 * heightM),
            m -> duty.requireReach(-m, "the outfall from that level"));
    double roomM = heightM - stopM;
    // Sewage must not stand for long, while a sump pump gains from every start that it is spared.
    double usualM = (kind == InstallationKind.SUMP ? 0.5 : 0.25) * roomM;
    level(
        "start",
        "At what level should a pump start?",
        stopM + Math.min(0.7 * roomM, Math.max(usualM, neededBandM(duty))),
        m -> between(m, "stop"));
    double startM = answers.si("start");
    alarm("start", startM + Math.min(ALARM_GAP_M, 0.6 * (heightM - startM)));
  }

  private double stop(double usualM, DoubleConsumer reach) {
    DoubleConsumer inTank = m -> under(m, "height", "the overflow");
    level(
        "stop",
        "At what level above the floor should the pumps stop?",
        usualM,
        inTank.andThen(reach));
    return answers.si("stop");
  }

  private double neededBandM(Duty duty) {
    return duty.neededM3() / duty.areaM2();
  }

  private void alarm(String highest, double usualM) {
    level(
        "alarm",
        "At what level should the high-level alarm go off?",
        usualM,
        m -> between(m, highest));
  }

  private void level(String name, String text, double usualM, DoubleConsumer rule) {
    answers.ask(
        name, text, answers.like("height", usualM), answers.positive(Dimension.LENGTH, rule));
  }

  /** Above another level, and below the overflow. */
  private void between(double levelM, String lower) {
    require(
        levelM > answers.si(lower),
        "must be above the " + lower + " level at " + answers.get(lower));
    under(levelM, "height", "the overflow");
  }

  private void under(double levelM, String name, String what) {
    require(levelM < answers.si(name), "must be below " + what + " at " + answers.get(name));
  }
}
