package org.pumpctl.model.hydraulics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class OperatingPointTest {
  private static final List<Point> K6A =
      List.of(new Point(0.0077, 47), new Point(0.0111, 44.5), new Point(0.0155, 36.5));
  private static final double DUTY = 0.00869;
  private static final Pipeline PIPELINE = Pipeline.through(18, DUTY, 40.73);

  @Test
  void threePointsGiveTheWorkedCase() {
    Parabola fit = assertInstanceOf(Parabola.class, CurveFit.of(K6A));
    assertEquals(0.301, PIPELINE.resistance() / 1e6, 0.0005);
    assertEquals(40.80, fit.a0(), 0.005);
    assertEquals(1.875, fit.a1() / 1e3, 0.0005);
    assertEquals(-0.1388, fit.a2() / 1e6, 0.00005);
    assertEquals(6.75, fit.peakFlowM3s() * 1e3, 0.005);
    assertWorked(fit, 9.64, 45.97, 5.87, 4.85, 2721, 180.2);
  }

  @Test
  void twoPointsGiveTheWorkedCaseWithNoLinearTerm() {
    Parabola fit = assertInstanceOf(Parabola.class, CurveFit.of(K6A.subList(0, 2)));
    assertEquals(49.32, fit.a0(), 0.005);
    assertEquals(0, fit.a1());
    assertEquals(-0.03911, fit.a2() / 1e6, 0.000005);
    assertWorked(fit, 9.60, 45.72, 5.64, 6.13, 2729, 180.7);
  }

  private static void assertWorked(
      HeadCurve fit, double flow, double head, double throttle, double bypass, int rpm, double mm) {
    var reached = assertInstanceOf(Regulation.Reached.class, Regulation.of(fit, PIPELINE, DUTY, 1));
    assertEquals(flow, reached.freeFlowM3s() * 1e3, 0.005);
    assertEquals(head, reached.freeHeadM(), 0.01);
    assertEquals(throttle, reached.throttleHeadM().orElseThrow(), 0.01);
    assertEquals(bypass, reached.bypassFlowM3s().orElseThrow() * 1e3, 0.01);
    assertEquals(rpm, reached.speed() * 2900, 0.5);
    assertEquals(mm, reached.speed() * 192, 0.05);
    assertTrue(reached.calledFor());
  }

  @Test
  void aDutyBeyondThePumpIsOutOfReach() {
    HeadCurve fit = CurveFit.of(K6A);
    Pipeline steep = Pipeline.through(18, 0.012, 50);
    var tooFast = assertInstanceOf(Regulation.TooFast.class, Regulation.of(fit, steep, 0.012, 1));
    assertEquals(50, fit.headM(0.012, tooFast.neededSpeed()), 1e-9);
    assertInstanceOf(
        Regulation.LiftTooHigh.class, Regulation.of(fit, new Pipeline(48, 1000), 0.005, 1));
    var faster = assertInstanceOf(Regulation.Reached.class, Regulation.of(fit, steep, 0.012, 1.2));
    assertTrue(faster.throttleHeadM().isEmpty());
  }

  @Test
  void aCurveWithAKneeGetsASplineThatAddsNoHump() {
    List<Point> knee =
        List.of(
            new Point(0, 26),
            new Point(0.003, 25.9),
            new Point(0.006, 25.8),
            new Point(0.009, 25.6),
            new Point(0.012, 22),
            new Point(0.015, 14));
    HeadCurve fit = assertInstanceOf(SplineCurve.class, CurveFit.of(knee));
    assertEquals(0, fit.worstResidualM(knee), 1e-9);
    for (int i = 0; i < 200; i++) {
      assertTrue(fit.headM((i + 1) * 1e-4) < fit.headM(i * 1e-4));
    }
  }

  @Test
  void eachFrictionZoneHasItsLaw() {
    PipeSection pipe = new PipeSection(100, 0.1, 0.0001, 3);
    assertEquals(0.064, pipe.frictionFactor(1000), 1e-9);
    assertEquals(0.03763, pipe.frictionFactor(5000), 1e-5);
    assertEquals(0.02227, pipe.frictionFactor(100_000), 1e-5);
    assertEquals(0.01956, pipe.frictionFactor(1_000_000), 1e-5);
    double oneMetrePerSecond = Math.PI * 0.01 / 4;
    Pipeline line = Pipeline.of(10, List.of(pipe, pipe), oneMetrePerSecond, 1e-6);
    assertEquals(10 + 2 * 25.27 / 19.6133, line.headM(oneMetrePerSecond), 0.001);
  }

  @Test
  void powerFollowsTheCubeAndEfficiencySagsAtLowSpeed() {
    PowerCurve power = new PowerCurve(List.of(new Point(0, 1000), new Point(0.01, 3000)));
    assertEquals(3000 / 8.0, power.powerW(0.5, 0.005), 1e-9);
    // An efficiency of 0.7 falls to 1 − 0.3·0.5^−0.1 = 0.67847.
    assertEquals(700 / 0.67847, PowerCurve.withLowSpeedLoss(1000, 700, 0.5), 0.01);
  }
}
