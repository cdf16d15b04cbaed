package org.pumpctl.cli.commissioning.draft;

import static org.pumpctl.cli.commissioning.draft.Answers.oneOf;
import static org.pumpctl.cli.commissioning.draft.Answers.require;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;

/** Goes through the questions that suit a kind of installation, and drafts its station file. */
public final class Questionnaire {
  /**
   * A station file that has yet to be checked as a whole.
   *
   * @param notes what was assumed for it, and what will serve the station badly
   */
  public record Result(String text, List<Problem> notes) {}

  private static final List<String> JOBS = List.of("fill", "empty", "pressure");

  private static final String KINDS =
      """
      What kind of installation is it?
        sump          a pit that is kept dry
        lift-station  a sewage wet well
        house-well    a well pump and a pressure tank
        borehole      a well pump that fills a storage tank
        tower         pumps that fill a water tower or a reservoir
        booster       pumps that raise the pressure in a building or a main
        irrigation    a pump for sprinklers or drip lines
      Kind:""";

  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "well", "house-well",
          "sewage", "lift-station",
          "wet well", "lift-station",
          "borehole-to-tank", "borehole",
          "borehole to tank", "borehole",
          "water tower", "tower");

  private Questionnaire() {}

  public static Result run(Respondent respondent) {
    Answers answers = new Answers(respondent);
    answers.ask("name", "A short name for the station?", "station", Questionnaire::name);
    // Scripts pipe in a job at this place, and then the answers to that job's questions.
    boolean byJob = answers.accept("job", oneOf(JOBS));
    if (byJob) {
      answers.accept("kind", typed -> agreeing(kindOrJob(typed), answers.get("job")));
    } else {
      answers.put("job", job(answers.ask("kind", KINDS, null, Questionnaire::kindOrJob)));
    }
    InstallationKind kind = answers.kind();
    if (kind == null) {
      new JobQuestions(answers).ask();
    } else {
      new PumpQuestions(answers, kind).ask();
      if (answers.is("job", "pressure")) {
        new PressureQuestions(answers).ask();
      } else {
        new TankQuestions(answers, kind).ask();
      }
    }
    answers.ask(
        "broker",
        "An MQTT broker to report to, such as tcp://host:1883?",
        answers.is("sensor", "network") ? null : "none",
        url ->
            url.equalsIgnoreCase("none") && !answers.is("sensor", "network")
                ? ""
                : Mqtt.Address.parse(url).url().whole());
    String text = new StationDraft(answers).text();
    return new Result(text, answers.notes());
  }

  private static String kindOrJob(String typed) {
    String start = typed.toLowerCase(Locale.ROOT);
    return JOBS.stream()
        .filter(job -> !start.isEmpty() && job.startsWith(start))
        .findFirst()
        .orElseGet(
            () -> oneOf(List.copyOf(InstallationKind.byWord().keySet()), OTHER_NAMES).apply(typed));
  }

  private static String job(String kindOrJob) {
    InstallationKind kind = InstallationKind.byWord().get(kindOrJob);
    return kind == null
        ? kindOrJob
        : switch (kind) {
          case SUMP, LIFT_STATION -> "empty";
          case BOREHOLE, TOWER -> "fill";
          case HOUSE_WELL, BOOSTER, IRRIGATION -> "pressure";
        };
  }

  private static String agreeing(String kind, String job) {
    require(job(kind).equals(job), kind + " does not go with --job " + job + "; leave --job out");
    return kind;
  }

  private static String name(String typed) {
    require(
        typed.matches("[^/+#]{1,64}") && Text.printable(typed).equals(typed),
        "a name has up to 64 visible characters, and no /, + or #");
    return typed;
  }
}
