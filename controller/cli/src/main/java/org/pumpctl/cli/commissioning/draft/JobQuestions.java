package org.pumpctl.cli.commissioning.draft;

import static org.pumpctl.cli.commissioning.draft.Answers.require;

import org.pumpctl.model.units.Dimension;

/**
 * The questions for a station that is given by its job (fill, empty or pressure) and not by its
 * kind. Scripts pipe their answers in, so their number and order are fixed.
 */
record JobQuestions(Answers answers) {
  void ask() {
    new StarterQuestions(answers).ask(1);
    if (!answers.accept("mains", StarterQuestions::mains) && !answers.relays()) {
      answers.put("mains", "50 Hz");
      answers.note(
          "rated_frequency",
          "is 50 Hz, as no mains frequency was given. For a 60 Hz motor, change it in the file, or give --mains 60");
    }
    boolean pressure = answers.is("job", "pressure");
    if (PumpQuestions.askCurve(answers)) {
      if (!pressure) {
        answers.askPositive(
            "lift", "How high do the pumps lift the water", Dimension.LENGTH, "18 m", "60 ft");
      }
    } else {
      answers.askPositive("flow", "One pump's rated flow", Dimension.FLOW, "12 m3/h", "50 gpm");
      if (pressure) {
        answers.askPositive("head", "Its head at that flow", Dimension.LENGTH, "45 m", "150 ft");
      }
      answers.askPositive("power", "The motor's power", Dimension.POWER, "2.2 kW", "3 hp");
    }
    if (pressure) {
      vessel();
    } else {
      tank();
    }
  }

  private void tank() {
    answers.askPositive("area", "The tank's floor area", Dimension.AREA, "20 m2", "200 ft2");
    answers.askPositive("height", "Its height", Dimension.LENGTH, "6 m", "20 ft");
    answers.ask(
        "range",
        "What level does the transmitter read at 20 mA?",
        answers.get("height"),
        answers.positive(Dimension.LENGTH));
    boolean fills = answers.is("job", "fill");
    answers.ask(
        "start", "At what level should a pump start?", null, answers.positive(Dimension.LENGTH));
    String rule =
        (fills ? "to fill, it must be above" : "to empty, it must be below")
            + " the start at "
            + answers.get("start");
    answers.ask(
        "stop",
        "At what level should it stop?",
        null,
        answers.quantity(
            Dimension.LENGTH, stopM -> require(fills == (stopM > answers.si("start")), rule)));
  }

  private void vessel() {
    answers.ask(
        "inlet",
        "The usual pressure at the pumps' inlet?",
        answers.either("0 bar", "0 psi"),
        answers.quantity(Dimension.PRESSURE, any -> {}));
    answers.askPositive(
        "range", "What the transmitter reads at 20 mA", Dimension.PRESSURE, "10 bar", "100 psi");
    if (answers.relays()) {
      answers.askPositive("start", "The cut-in pressure", Dimension.PRESSURE, "3 bar", "40 psi");
      answers.askPositive("stop", "The cut-out pressure", Dimension.PRESSURE, "4.5 bar", "60 psi");
    } else {
      answers.askPositive(
          "setpoint", "The pressure to hold", Dimension.PRESSURE, "3.5 bar", "55 psi");
      PressureQuestions.putSleepBand(answers);
    }
    answers.askPositive(
        "volume", "The pressure tank's total size", Dimension.VOLUME, "300 l", "80 gal");
    answers.ask(
        "precharge",
        PressureQuestions.PRECHARGE,
        answers.like("start", 0.9 * answers.si("start")),
        answers.positive(Dimension.PRESSURE));
  }
}
