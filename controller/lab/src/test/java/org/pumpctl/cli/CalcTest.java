package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.LongRun;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Station;
import picocli.CommandLine.ExitCode;

/** The published worked cases, through the commands. */
class CalcTest {
  private static final String K6A = "--curve \"" + Examples.data("curves/3k-6a.csv") + "\" ";
  private static final String DUTY = "--static-head 18m --flow 8.69l/s --head 40.73m ";
  private static final String DAY =
      "--demand \"" + Examples.data("demand/waterworks-day.csv") + "\" ";
  private static final String PULSE =
      "pulse " + DAY + "--pumps 10 --flow 10m3/min --power 62kW --volume 200m3 --ratio 1.1 ";
  private static final String WHEEL =
      "impeller --flow 7m3/s --head 570m --rated-speed 3000rpm --shaft 6mm --blade-thickness 1mm ";
  private static final String DISC =
      "balance-disc --r1 0.1m --r2 0.18m --r3 0.26m --length 0.1m --clearance 0.25mm --pressure 10MPa --mass 800kg ";
  private static final String PIPES =
      "pipeline --static-head 10m --flow 7.854l/s --section \"100 m; 100 mm; 0.1 mm; 3\" --section 50m,3m,0mm ";

  private static final List<String> ALL =
      List.of(
          "curve " + K6A + "--rated-speed 2900rpm",
          "operating-point " + K6A + DUTY + "--pumps 2 --impeller 192mm",
          "fill-cycle " + K6A + DUTY + "--area 2m2 --rise 6m",
          PIPES,
          PULSE,
          WHEEL + "--flare 22deg",
          DISC + "--thrust 600kN --rated-speed 3000rpm --blades 9");

  private final Shell shell = new Shell();

  private Shell.Result run(String line) {
    return shell.run((Object[]) Shell.words("calc " + line));
  }

  private Members calc(String line) {
    return run(line + " --json").members();
  }

  /** Each value is good to its last digit. */
  private static void assertFigures(Members json, String figures) {
    for (String figure : figures.split(" ", -1)) {
      String[] sides = figure.split("=", -1);
      assertEquals(
          Double.parseDouble(sides[1]),
          json.number(sides[0]),
          0.6 * new BigDecimal(sides[1]).ulp().doubleValue(),
          sides[0]);
    }
  }

  private static Members row(Members json, String table, String field, Object value) {
    return json.children(table).stream()
        .filter(row -> value.equals(row.object().get(field)))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aCurveHasItsPeakItsBestPointAndItsType() {
    Members curve = calc(ALL.get(0));
    assertFigures(curve, "a0=40.80 peak_flow_m3h=24.3 best_efficiency=0.60");
    assertEquals(
        3.65
            * 2900
            * Math.sqrt(curve.number("best_flow_m3h") / 3600)
            / Math.pow(curve.number("best_head_m"), 0.75),
        curve.number("specific_speed"),
        0.01);
    assertEquals("slow centrifugal", curve.text("type"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.45, 0.3})
  void aLopsidedHumpGetsTheRotatedParabolaThatItWasDrawnFrom(double angle) {
    StringBuilder csv = new StringBuilder("flow (m3/h),head (m)");
    DoubleFunction<double[]> drawn =
        u ->
            new double[] {
              u * Math.cos(angle) + (1 - 1.2 * u * u) * Math.sin(angle),
              (1 - 1.2 * u * u) * Math.cos(angle) - u * Math.sin(angle)
            };
    for (int i = 0; i <= 8; i++) {
      double[] point = drawn.apply(-0.35 + 0.125 * i);
      csv.append("|" + 100 * (point[0] - drawn.apply(-0.35)[0]) + "," + 40 * point[1]);
    }
    Members curve = calc("curve --curve " + Examples.csv(csv.toString()));
    assertEquals("rotated parabola", curve.text("fit"));
    assertTrue(
        curve.number("worst_residual_m") < 0.1
            && row(curve, "fits", "fit", "parabola").number("worst_residual_m") > 0.6);
    double[] top = drawn.apply(-Math.tan(angle) / 2.4);
    assertEquals(100 * (top[0] - drawn.apply(-0.35)[0]), curve.number("peak_flow_m3h"), 0.5);
    assertEquals(40 * top[1], curve.number("peak_head_m"), 0.05);
  }

  @Test
  void eachWayToADutyHasItsCost() {
    Members point = calc("operating-point " + K6A + DUTY + "--running 4000h");
    // A parabola through the catalogue's 7.098, 8.210 and 9.907 kW, at 8.69, 13.54 and 9.26 l/s.
    assertEquals(7.404, row(point, "ways", "way", "throttle").number("power_kw"), 0.002);
    assertEquals(9.115, row(point, "ways", "way", "bypass").number("power_kw"), 0.003);
    Members speed = row(point, "ways", "way", "speed");
    assertEquals(4000 * speed.number("power_kw"), speed.number("yearly_kwh"), 1);
    assertEquals(
        Math.pow(0.9384, 3) * 7.587, row(point, "ways", "way", "trim").number("power_kw"), 0.005);
    assertTrue(speed.number("power_kw") > row(point, "ways", "way", "trim").number("power_kw"));
  }

  @Test
  void flowsAddInParallelAndHeadsInSeriesForLikeAndUnlikePumps() {
    String other = "--curve " + Examples.csv("flow (l/s),head (m)|0,30|10,20") + " ";
    assertFigures(
        calc(
            "operating-point " + K6A + "--pumps 2 --static-head 18m --flow 17.38l/s --head 40.73m"),
        "free_flow_m3h=69.4 speed=0.938");
    assertFigures(
        calc(
            "operating-point "
                + K6A
                + "--pumps 2 --series --static-head 36m --flow 8.69l/s --head 81.46m"),
        "free_flow_m3h=34.7 speed=0.938");
    // At 11.1 l/s they give 44.5 m and 17.68 m. At 36.5 m the small one stays shut.
    assertFigures(
        calc(
            "operating-point "
                + K6A
                + other
                + "--series --static-head 62.18m --flow 10l/s --head 62.18m"),
        "free_flow_m3h=40.0");
    assertEquals(
        55.8,
        calc("operating-point " + K6A + other + "--static-head 36.5m --flow 14l/s --head 36.5m")
            .number("free_flow_m3h"),
        0.2);
  }

  @Test
  void theFillCycleIsTheWorkedOneFromOptionsOrFromAStation() {
    String figures = "time_s=1310.6 energy_kwh=2.750 efficiency=0.550";
    assertFigures(calc(ALL.get(2)), figures);
    assertFigures(
        calc(
            "fill-cycle "
                + Examples.file(
                    "well",
                    "20 m2",
                    "2 m2",
                    "\"3 m\"",
                    "\"0 m\"",
                    "5.5 m",
                    "6 m",
                    "high_level = \"5.8 m\"",
                    "",
                    "low_level = \"1 m\"",
                    "")),
        figures);
    assertEquals(15, calc(ALL.get(2)).children("sweep").size());
  }

  @Test
  void eachSectionHasItsZone() {
    Members line = calc(PIPES);
    assertFigures(line, "head_m=11.288");
    assertEquals(
        List.of("mixed", "smooth"),
        line.children("sections").stream().map(section -> section.text("zone")).toList());
  }

  @Test
  void thePublishedStationComesOutInBothForms() {
    for (Members day :
        List.of(
            calc(PULSE + "--count 8"),
            calc(
                "pulse "
                    + Examples.file("waterworks", "9.09 m2", "9.09091 m2")
                    + " "
                    + DAY
                    + "--count 8"))) {
      assertFigures(day, "demand_m3=67440 energy_kwh=6969 throttled_kwh=7688 working_m3=18.2");
      assertFigures(
          row(day, "published", "pumps", 10),
          "stopping_kwh=6534 idling_kwh=10707 mean_cycles_per_hour=64.23");
      assertFigures(
          row(day, "published", "pumps", "fewest"),
          "stopping_kwh=6850 idling_kwh=7393 mean_cycles_per_hour=17.56");
      assertFigures(row(day, "balanced", "pumps", 10), "stopping_kwh=6969 pumped_m3=67440");
      assertFigures(
          day.children("blocks").get(2),
          "published_pulse_s=88.7 published_pause_s=18.1 pulse_s=90.9 duty=0.85");
    }
  }

  @Test
  void theStorageThatALimitNeedsJustMeetsIt() {
    String vessel =
        "pulse " + DAY + "--pumps 10 --flow 10m3/min --starts 6 --start 3bar --stop 4bar --volume ";
    Members small = calc(vessel + "5m3");
    assertFalse(small.has("best_count"));
    Members enough = calc(vessel + 1.001 * small.number("needed_vessel_m3") + "m3");
    assertFigures(
        row(enough, "balanced", "pumps", enough.text("best_count")), "peak_cycles_per_hour=6.0");
  }

  @Test
  void theImpellerAndItsVoluteAreTheWorkedOnes() throws IOException {
    Path csv = shell.state().resolve("outline.csv");
    Members wheel = calc(WHEEL + "--efficiency 69.5% --csv " + csv);
    assertFigures(
        wheel,
        "specific_speed=248.3 volumetric_efficiency=0.983 eye_velocity_ms=23.87 eye_mm=616 inlet_mm=493 inlet_width_mm=160 theoretical_head_m=1025 tip_speed_ms=142.6"
            + " outlet_mm=908 outlet_width_mm=103 blades_exact=7.1 inlet_blockage=1.018 outlet_blockage=1.007 slip=0.757 volute_start_mm=953 volute_width_mm=148 angular_momentum_m2s=25.6");
    assertFigures(calc(WHEEL), "hydraulic_efficiency=0.933");
    // A line at one angle all along is a logarithmic spiral, so those of 15 and 20 degrees bound
    // it.
    double wrap =
        Math.toRadians(wheel.children("blade_line").get(5).number("angle_deg"))
            / Math.log(908.0 / 493);
    assertTrue(
        wrap > 1 / Math.tan(Math.toRadians(20)) && wrap < 1 / Math.tan(Math.toRadians(15)),
        "" + wrap);
    Members last = wheel.children("volute").get(8);
    double from = 0.9531 / 2;
    double depth = last.number("radius_mm") / 1e3 - from;
    double flow =
        IntStream.range(0, 1000)
            .mapToDouble(i -> (i + 0.5) / 1000)
            .map(
                x ->
                    25.6
                        * (0.1482 + x * (last.number("width_mm") / 1e3 - 0.1482))
                        / (from + x * depth)
                        * depth
                        / 1000)
            .sum();
    assertEquals(7, flow, 0.02);
    assertEquals(1 + 21 + 73, Files.readAllLines(csv).size());
    run(WHEEL + "--csv " + Examples.csv("flow,head")).assertBadInput("not overwritten");
  }

  @Test
  void theDiscIsTheWorkedOne() {
    Members disc = calc(ALL.get(6));
    assertFigures(disc, "area_m2=0.1257 chamber_bar=47.75 gap_mm=0.162 natural_frequency_hz=429");
    assertEquals(5.68, disc.number("leak_m3h") / 3.6, 0.005);
    Members band = row(disc, "skip_bands", "cause", "blade passing");
    assertEquals(429.0 / 9 / 50, (band.number("from") + band.number("to")) / 2, 0.002);
    assertTrue(
        band.flag("in_range") && !row(disc, "skip_bands", "cause", "rotation").flag("in_range"));
  }

  @Test
  void aCaseWithNoSolutionSaysWhatWouldGiveItOne() {
    run(DISC + "--thrust 6912kN").assertBadInput("a chamber at 55.00");
    run("fill-cycle " + K6A + DUTY + "--area 2m2 --rise 40m")
        .assertBadInput("its flow ends at 42.79");
    run(PULSE.replace("--pumps 10", "--pumps 7")).assertBadInput("takes 8 pumps");
    run(WHEEL.replace("570m", "5m").replace("6mm", "900mm")).assertBadInput("lower the speed");
    run(WHEEL.replace("1mm", "200mm")).assertBadInput("thinner");
    run("curve " + Examples.file("sump")).assertBadInput("--curve: is needed");
    run(ALL.get(0) + " --report " + Examples.file("sump")).assertBadInput("ends in .html");
  }

  @Test
  @LongRun
  void everyResultFitsATerminalAndNoInputGivesNaNOrACrash() {
    ALL.forEach(
        line ->
            assertTrue(
                run(line).ok().lines().allMatch(each -> each.length() < 80), run(line).out()));
    SplittableRandom random = new SplittableRandom(1);
    List<String> numbers = List.of("0", "-3", "0.001", "0.5", "2", "40", "700", "1e5", "1e11");
    Pattern number = Pattern.compile("(?<=[ \",])[\\d.]+(?=[ a-zA-Z])");
    int solved = 0;
    for (int round = 0; round < 700; round++) {
      String line =
          number
              .matcher(ALL.get(round % ALL.size()) + " ")
              .replaceAll(
                  found ->
                      random.nextInt(4) == 0
                          ? numbers.get(random.nextInt(numbers.size()))
                          : found.group());
      Shell.Result result = run(line + (round % 2 == 0 ? "--json" : ""));
      assertTrue(
          result.code() != ExitCode.SOFTWARE
              && !(result.out() + result.err()).matches("(?s).*(NaN|Infinity|unknown).*"),
          line + "\n" + result);
      solved += result.code() == ExitCode.OK ? 1 : 0;
    }
    assertTrue(solved > 200, solved + " solved");
  }

  @Test
  void aPageNeedsNoNetworkAndKeepsNamesAsText() throws IOException {
    Path page = shell.state().resolve("run.html");
    Path station = Examples.file("sump", "pumps.p1", "pumps.\"</script><b>\"");
    shell
        .run(
            "simulate",
            station,
            "--demand",
            Examples.csv("time,flow (m3/h)|00:00,20"),
            "--for",
            "2h",
            "--report",
            page)
        .ok();
    String html = Files.readString(page);
    assertTrue(
        html.contains("&lt;/script&gt;&lt;b&gt;")
            && !html.contains("<b>")
            && !html.matches("(?s).*<\\w+[^>]* (src|href)=.*"));
    Members plots =
        Members.parse(html.replaceFirst("(?s).*application/json\">(.*?)</script>.*", "$1"));
    DoubleSummaryStatistics level =
        plots.children("plots").get(0).children("series").get(0).children("points").stream()
            .mapToDouble(point -> point.number("y"))
            .summaryStatistics();
    assertEquals(0.5, level.getMin(), 0.02);
    assertEquals(1.4, level.getMax(), 0.02);
  }

  @Test
  void aDiscsSkipBandsCanBePastedIntoAStationFile() {
    Members disc = calc(DISC + "--thrust 600kN --rated-speed 3000rpm --blades 9");
    String note = disc.texts("notes").get(0);
    Station station =
        Examples.station(
            "booster", "min_speed", note.substring(note.indexOf("skip_bands")) + "\nmin_speed");
    Members blades = disc.children("skip_bands").get(0);
    // This band reaches over the rated speed, and so lowers the highest one.
    assertEquals(blades.number("from") - 0.005, station.pumps().get(0).maxSpeed(), 0.0051);
  }

  @Test
  void aStationsPumpsInSeriesAreTakenAsOne() {
    String station = " \"" + Examples.file("highlift") + "\" ";
    Members chain = calc("operating-point" + station + "--flow 30m3/h");
    Members pair = calc("operating-point" + station + "--flow 30m3/h --pumps 2 --series");
    for (String field : List.of("free_flow_m3h", "speed")) {
      assertEquals(1, chain.number(field) / pair.number(field), 0.005, field);
    }
    assertEquals(2, run("operating-point" + station + "--flow 30m3/h --pump first").code());
    assertEquals(
        0,
        run("pulse"
                + station
                + "--demand \""
                + Examples.data("demand/synthetic-village.csv")
                + "\"")
            .code());
  }
}
