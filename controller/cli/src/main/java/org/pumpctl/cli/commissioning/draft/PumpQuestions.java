package org.pumpctl.cli.commissioning.draft;

import static org.pumpctl.cli.commissioning.draft.Answers.oneOf;
import static org.pumpctl.cli.commissioning.draft.Answers.require;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pumpctl.model.data.curve.CurveReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/** Asks for the pumps, their motors, and where their water comes from. */
record PumpQuestions(Answers answers, InstallationKind kind) {
  private static final String UNKNOWN = "unknown";

  void ask() {
    new StarterQuestions(answers).ask(kind == InstallationKind.LIFT_STATION ? 2 : 1);
    if (answers.relays()) {
      answers.accept("mains", StarterQuestions::mains);
    } else {
      answers.ask(
          "mains",
          "The mains frequency on the motor's nameplate (50, 60 Hz)?",
          null,
          StarterQuestions::mains);
    }
    motor();
    boolean curve = askCurve(answers);
    if (curve) {
      askPower();
    } else {
      nameplate();
    }
    source(curve);
  }

  private boolean empties() {
    return answers.is("job", "empty");
  }

  private boolean inWell() {
    return kind == InstallationKind.HOUSE_WELL || kind == InstallationKind.BOREHOLE;
  }

  private void motor() {
    UnaryOperator<String> motors =
        oneOf(List.of("submersible", "surface"), Map.of("jet", "surface", "standard", "surface"));
    if (empties() || kind == InstallationKind.BOOSTER) {
      answers.accept("motor", motors);
    } else {
      answers.ask(
          "motor",
          "Is the pump down a well, or above ground (submersible, surface)?",
          inWell() ? "submersible" : "surface",
          motors);
    }
    UnaryOperator<String> phases =
        oneOf(
            List.of("1", "3"),
            Map.of("single", "1", "single-phase", "1", "three", "3", "three-phase", "3"));
    if (MotorLimits.inBorehole(answers) && answers.relays()) {
      answers.ask("phases", "Is the motor single-phase or three-phase (1, 3)?", "1", phases);
    } else {
      answers.accept("phases", phases);
    }
  }

  /** Whether there is one. */
  static boolean askCurve(Answers answers) {
    answers.ask(
        "curve", "A CSV file of the pump's curve, if you have one?", "none", PumpQuestions::curve);
    return answers.has("curve");
  }

  private static String curve(String typed) {
    if (typed.equalsIgnoreCase("none") || typed.equalsIgnoreCase("no")) {
      return "";
    }
    try {
      CurveReader.read(Path.of(typed), Fluid.WATER, Sources.disk());
      return Path.of(typed).toAbsolutePath().normalize().toString();
    } catch (InvalidPathException e) {
      throw new BadInput(Text.quote(typed) + " is not a usable path");
    }
  }

  private void askPower() {
    answers.askPositive("power", "The motor's power", Dimension.POWER, "0.75 kW", "1 hp");
  }

  private void nameplate() {
    answers.askPositive(
        "flow", "One pump's rated flow (not its maximum)", Dimension.FLOW, "3 m3/h", "10 gpm");
    askPower();
    // A relay empties a pit at the rated flow, whatever the head.
    if (empties() && answers.relays()) {
      answers.accept("head", this::head);
    } else {
      answers.ask(
          "head",
          "Its head (TDH) at that flow" + answers.suchAs("60 m", "200 ft"),
          UNKNOWN,
          this::head);
    }
    if (answers.is("head", UNKNOWN)) {
      answers.put("head", answers.head(Duty.USUAL_EFFICIENCY * losslessHeadM()));
      answers.note(
          "pump_defaults.rated_head",
          "is estimated from the flow and the power, as "
              + answers.get("head")
              + ". Put the data sheet's figure in its place");
    }
  }

  private double losslessHeadM() {
    return Fluid.WATER.headM(answers.si("power") / answers.si("flow"));
  }

  private String head(String typed) {
    if (typed.equalsIgnoreCase(UNKNOWN)) {
      return UNKNOWN;
    }
    String length =
        Dimension.of(typed).orElse(Dimension.LENGTH) == Dimension.PRESSURE
            ? answers.head(Fluid.WATER.headM(Answers.value(typed)))
            : typed;
    String rule =
        "a motor of "
            + answers.get("power")
            + " cannot lift "
            + answers.get("flow")
            + " that high. A nameplate often shows the maximum flow and the maximum head, which never come together; give a point from the middle of the curve";
    return answers
        .positive(Dimension.LENGTH, headM -> require(headM < losslessHeadM(), rule))
        .apply(length);
  }

  private void source(boolean curve) {
    UnaryOperator<String> height =
        answers.quantity(Dimension.LENGTH, m -> require(m >= 0, "must not be below zero"));
    UnaryOperator<String> pressure = answers.quantity(Dimension.PRESSURE, any -> {});
    String none = answers.either("0 m", "0 ft");
    String depth = "How far below ground is the water while the pump runs";
    switch (kind) {
      case HOUSE_WELL, BOREHOLE ->
          answers.ask("depth", depth + answers.suchAs("25 m", "80 ft"), null, height);
      case IRRIGATION ->
          answers.ask("depth", depth + "?", MotorLimits.inBorehole(answers) ? null : none, height);
      case BOOSTER ->
          answers.ask(
              "inlet",
              "The pressure at the pumps' inlet (0 from a tank)"
                  + answers.suchAs("2 bar", "30 psi"),
              null,
              pressure);
      case TOWER -> answers.accept("depth", height);
      case SUMP, LIFT_STATION -> {}
    }
    if (kind == InstallationKind.BOREHOLE) {
      answers.ask("lift", "How high above the wellhead is the tank's floor?", none, height);
    } else if (kind == InstallationKind.TOWER) {
      String from = answers.has("depth") ? "the wellhead" : "the water that the pumps draw";
      answers.ask(
          "lift",
          "How high is the tank's floor above " + from + answers.suchAs("30 m", "100 ft"),
          null,
          height);
    } else if (empties() && (curve || !answers.relays())) {
      answers.ask(
          "lift",
          "How high is the outfall above the pit's floor" + answers.suchAs("6 m", "20 ft"),
          null,
          height);
    } else {
      answers.accept("lift", height);
    }
    if (!empties()) {
      if (kind != InstallationKind.BOOSTER) {
        answers.accept("inlet", pressure);
      }
      answers.ask(
          "dry-switch",
          "Is there a probe or switch that opens when the supply runs dry (yes, no)?",
          "no",
          oneOf(List.of("yes", "no")));
    }
  }
}
