package org.pumpctl.cli.commissioning.draft;

import static org.pumpctl.cli.commissioning.draft.Answers.require;

import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.units.Dimension;

/** Asks for the pressures, the transmitter and the pressure tank. */
record PressureQuestions(Answers answers) {
  static final String PRECHARGE = "The tank's air pressure (precharge) with no water in it?";

  /** On a VFD, the station sleeps between these shares of its setpoint. */
  private static final double WAKE = 0.94;

  private static final double SLEEP = 1.08;

  /** The trade sets a tank's air 2 psi under the cut-in. */
  private static final double UNDER_CUT_IN_PA = 13_790;

  /** A transmitter must read past the cut-out, to see an overpressure. */
  private static final double HEADROOM = 1.1;

  void ask() {
    Duty duty = new Duty(answers);
    if (answers.relays()) {
      answers.ask(
          "start",
          "The cut-in pressure, at which a pump starts" + answers.suchAs("2.8 bar", "40 psi"),
          null,
          answers.positive(Dimension.PRESSURE, this::aboveInlet));
      answers.ask(
          "stop",
          "The cut-out pressure, at which it stops" + answers.suchAs("4.1 bar", "60 psi"),
          null,
          answers.positive(
              Dimension.PRESSURE,
              pa -> {
                require(
                    pa > answers.si("start"),
                    "must be above the cut-in of " + answers.get("start"));
                duty.requireReach(Fluid.WATER.headM(pa), "that cut-out");
              }));
    } else {
      answers.ask(
          "setpoint",
          "The pressure to hold" + answers.suchAs("3.5 bar", "55 psi"),
          null,
          answers.positive(
              Dimension.PRESSURE,
              pa -> {
                aboveInlet(WAKE * pa);
                duty.requireReach(Fluid.WATER.headM(SLEEP * pa), "that pressure and go to sleep");
              }));
      putSleepBand(answers);
    }
    double leastPa = HEADROOM * answers.si("stop");
    answers.ask(
        "range",
        "What does the pressure transmitter read at 20 mA" + answers.suchAs("10 bar", "100 psi"),
        null,
        answers.positive(
            Dimension.PRESSURE,
            pa ->
                require(
                    pa >= leastPa,
                    "must be at least "
                        + answers.like("stop", leastPa)
                        + ", to show a pressure that is too high")));
    tank(duty);
  }

  private void aboveInlet(double pa) {
    require(
        !answers.has("inlet") || pa > answers.si("inlet"),
        "must be well above the inlet's " + answers.get("inlet") + ", or no pump would ever start");
  }

  static void putSleepBand(Answers answers) {
    answers.put("start", answers.like("setpoint", WAKE * answers.si("setpoint")));
    answers.put("stop", answers.like("setpoint", SLEEP * answers.si("setpoint")));
  }

  private void tank(Duty duty) {
    double startPa = answers.si("start");
    double airPa =
        answers.relays() ? Math.max(0.8 * startPa, startPa - UNDER_CUT_IN_PA) : 0.85 * startPa;
    String text =
        answers.relays()
            ? "To spare its motor, this pump needs a pressure tank of about "
                + duty.vesselText(duty.neededM3() / duty.drawdownShare(airPa))
                + ".\nWhat is the total size of yours?"
            : "The pressure tank's total size" + answers.suchAs("100 l", "20 gal");
    answers.ask("volume", text, null, answers.positive(Dimension.VOLUME));
    answers.ask(
        "precharge",
        PRECHARGE,
        answers.like("start", airPa),
        answers.positive(
            Dimension.PRESSURE,
            pa ->
                require(
                    pa < startPa,
                    "must be under the cut-in of "
                        + answers.get("start")
                        + ", or the tank is empty before a pump starts")));
  }
}
