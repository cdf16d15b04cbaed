package org.pumpctl.cli.commissioning.draft;

import org.pumpctl.model.station.InstallationKind;

/**
 * How often a motor of some kind and size may start, for want of its own data sheet.
 * docs/commissioning.md has the table and its sources.
 *
 * @param perDay 0 where makers state none
 */
record MotorLimits(String motor, int perHour, int perDay, double minRunS) {
  /** Such a motor needs a minute to shed the heat of its start. */
  private static final double BOREHOLE_RUN_S = 60;

  private static final double USUAL_RUN_S = 10;

  /** A submersible in a pit is built to cycle, and has none of a borehole motor's needs. */
  static boolean inBorehole(Answers answers) {
    return answers.is("motor", "submersible")
        && !answers.is("job", "empty")
        && answers.kind() != InstallationKind.BOOSTER;
  }

  static MotorLimits of(Answers answers, double powerW) {
    double kw = powerW / 1e3;
    boolean vfd = !answers.relays();
    if (inBorehole(answers)) {
      return borehole(kw, answers.is("phases", "1") && !vfd, vfd);
    }
    // Each bound lies just above a standard size in both kW and hp.
    boolean pit = answers.is("job", "empty");
    int direct =
        pit
            ? (kw < 1.6 ? 60 : kw < 4.1 ? 20 : kw < 12 ? 15 : kw < 100 ? 10 : 5)
            : (kw < 1.6 ? 60 : kw < 4.1 ? 20 : kw < 12 ? 15 : kw < 19 ? 10 : kw < 23 ? 4 : 3);
    // A VFD starts a motor with no inrush current.
    int perHour = vfd ? Math.max(kw < 4.1 ? 60 : 30, direct) : direct;
    return new MotorLimits(
        pit ? "drainage or sewage pump" : "surface pump", perHour, 0, USUAL_RUN_S);
  }

  private static MotorLimits borehole(double kw, boolean singlePhase, boolean vfd) {
    int perDay =
        kw < 0.6
            ? 300
            : kw < 4.2 ? (singlePhase ? 100 : 300) : singlePhase ? 50 : vfd && kw < 23 ? 200 : 100;
    // Above 7.5 kW motors are of 6 inches or more, and need 15 min from start to start.
    int perHour = kw > 7.6 && !vfd ? 4 : perDay >= 300 ? 60 : kw < 4.2 ? 30 : 15;
    String motor = (singlePhase ? "single-phase " : "three-phase ") + "submersible";
    return new MotorLimits(motor, perHour, perDay, BOREHOLE_RUN_S);
  }
}
