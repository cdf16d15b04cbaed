package org.pumpctl.lab.stations;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.units.Dimension;

/**
 * Draws what a technician would answer {@code init} at a plausible installation. Its tank follows
 * the trade's rules of thumb, and not init's advice.
 */
public final class InitAnswers {
  private static final double[] MOTORS_KW = {
    0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 45, 75, 110, 200
  };

  private final Draws random;
  private final List<String> words = new ArrayList<>();
  private final boolean american;
  private final boolean vfd;

  private InitAnswers(long seed) {
    random = new Draws(seed);
    InstallationKind kind = List.copyOf(InstallationKind.byWord().values()).get((int) (seed % 7));
    american = random.coin();
    vfd = random.chance(kind == InstallationKind.SUMP ? 0.1 : 0.45);
    flag("kind", kind.word());
    String drive = !vfd ? "relay" : random.oneIn(3) ? "analog" : "delta-ms300";
    flag("drive", drive);
    flag("mains", american ? "60" : "50");
    if (!drive.startsWith("delta")) {
      flag("relay-active", random.coin() ? "high" : "low");
    }
    switch (kind) {
      case SUMP ->
          pit(
              1 + random.whole(0, 4) / 3,
              random.logUniform(4, 20),
              random.logUniform(0.4, 1),
              random.logUniform(0.55, 1.2));
      case LIFT_STATION -> {
        double m3h = random.logUniform(10, 400);
        pit(
            2 + random.whole(0, 4) / 3,
            m3h,
            Math.max(1.2, 0.25 * Math.sqrt(m3h)),
            random.logUniform(2.5, 7));
      }
      case HOUSE_WELL ->
          pressure(
              1,
              random.logUniform(1.2, 6),
              random.logUniform(5, 130),
              random.logUniform(3, 4.8),
              kind);
      case BOREHOLE ->
          tank(
              1, random.logUniform(1, 40), random.logUniform(10, 180), random.logUniform(0.01, 20));
      case TOWER ->
          tank(1 + random.whole(0, 3), random.logUniform(10, 300), 0, random.logUniform(15, 70));
      case BOOSTER ->
          pressure(
              1 + random.whole(0, 4), random.logUniform(3, 60), 0, random.logUniform(3.5, 8), kind);
      case IRRIGATION ->
          pressure(
              1,
              random.logUniform(3, 80),
              random.logUniform(0.5, 50),
              random.logUniform(2.5, 6),
              kind);
    }
  }

  /** The options of one seed, whose kind is the seed modulo 7. */
  public static List<String> of(long seed) {
    return new InitAnswers(seed).words;
  }

  private void flag(String name, Object value) {
    words.addAll(List.of("--" + name, value.toString()));
  }

  private void flag(String name, Dimension kind, double value, String us) {
    flag(name, (american ? kind.unit(us) : kind.usual()).format(value));
  }

  private void length(String name, double metres) {
    flag(name, Dimension.LENGTH, metres, "ft");
  }

  private void pump(int count, double m3h, double headM) {
    flag("pumps", count);
    flag("flow", Dimension.FLOW, m3h / 3600, "gpm");
    length("head", headM);
    double neededKw =
        Fluid.WATER.hydraulicPowerW(m3h / 3600, headM) / random.logUniform(0.5, 0.72) / 1e3;
    int size = 0;
    while (MOTORS_KW[size] < neededKw) {
      size++;
    }
    flag("power", Dimension.POWER, 1e3 * MOTORS_KW[size], "hp");
    flag("phases", MOTORS_KW[size] > 2.2 || vfd ? 3 : 1);
  }

  private void vat(double diameterM, double heightM) {
    length("diameter", diameterM);
    length("height", heightM);
    boolean floats = random.coin();
    flag("sensor", floats ? "floats" : "transmitter");
    if (!floats) {
      length("range", heightM * random.logUniform(1, 2.5));
    }
  }

  private void pit(int count, double m3h, double diameterM, double heightM) {
    double liftM = heightM + random.logUniform(1, 15);
    pump(count, m3h, liftM * random.logUniform(1.05, 1.8));
    length("lift", liftM);
    vat(diameterM, heightM);
    if (random.coin()) {
      length("stop", heightM * random.logUniform(0.12, 0.25));
      length("start", heightM * random.logUniform(0.45, 0.7));
    }
  }

  private void tank(int count, double m3h, double depthM, double liftM) {
    double heightM = random.logUniform(1.5, 8);
    pump(count, m3h, (depthM + liftM + heightM) * random.logUniform(1, 1.6));
    if (depthM > 0) {
      length("depth", depthM);
    }
    length("lift", liftM);
    vat(Math.sqrt(4 / Math.PI * m3h * random.logUniform(1, 12) / heightM), heightM);
  }

  private void pressure(int count, double m3h, double depthM, double bar, InstallationKind kind) {
    double inletBar = kind == InstallationKind.BOOSTER ? random.whole(0, 3) * bar / 4 : 0;
    pump(count, m3h, (depthM + 10.2 * (bar - inletBar)) * random.logUniform(0.9, 1.5));
    if (kind == InstallationKind.BOOSTER) {
      flag("inlet", Dimension.PRESSURE, 1e5 * inletBar, "psi");
    } else {
      length("depth", depthM);
      flag("motor", depthM > 7 ? "submersible" : "surface");
    }
    if (vfd) {
      flag("setpoint", Dimension.PRESSURE, 1e5 * bar, "psi");
    } else {
      flag("cut-in", Dimension.PRESSURE, 1e5 * (bar - 1.4), "psi");
      flag("cut-out", Dimension.PRESSURE, 1e5 * bar, "psi");
    }
    flag("range", Dimension.PRESSURE, bar < 5.2 ? 6.9e5 : 16e5, "psi");
    // A VFD's tank holds a small share of a minute's flow, and a relay's some minutes'.
    double minutes = vfd ? random.logUniform(0.15, 2) : random.logUniform(1.5, 8);
    flag("volume", Dimension.VOLUME, Math.max(0.008, m3h / 60 * minutes), "gal");
  }
}
