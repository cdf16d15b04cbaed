package org.pumpctl.model.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.data.curve.CurveReader;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.hydraulics.Point;
import org.pumpctl.model.hydraulics.PumpCurve;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** Curves as makers print them and as models hold them. A bar ends each line. */
class MakersCurvesTest {
  private static Loaded<CurveReader.Catalogue> load(String text, String choice) {
    return CurveReader.load(Path.of(Examples.csv(text) + choice), Fluid.WATER, Sources.disk());
  }

  private static PumpCurve read(String text) {
    return load(text, "").value().curve();
  }

  private static String warnings(String text) {
    return load(text, "").warnings().toString().replaceAll("/\\S*\\.csv", "");
  }

  private static String refusal(String text, String choice) {
    return assertThrows(BadInput.class, () -> load(text, choice)).getMessage();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# units:|# [V]\t[m]\t[L/min]\t[no unit]|volts\ttdh\tflow\tnote|9\t30\t0|9\t27\t300|9\t20\t600",
        "# units: l/s, m|flow;head|0;30|5;27|10;20",
        "l/s,m|flow,head|0,30|5,27|10,20",
        "flow,head|# l/s,m|0,30|5,27|10,20",
        "# (l/s) (m)|flow head|0 30|5 27|10 20",
        "Head (m) against flow (l/s)|flow,head|0,30|5,27|10,20",
        "# Flows are in l/s and head in metres.|flow,head|0,30|5,27|10,20"
      })
  void unitsMayStandInANote(String text) {
    assertUsual(read(text));
  }

  @Test
  void notesThatContradictEachOtherGiveNoUnit() {
    assertTrue(
        refusal("# flow in l/s|# flow in gpm|flow,head (m)|0,30|5,27", "")
            .contains("needs its unit"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#DIV/0!", "nan", "n/a"})
  void anEfficiencyThatCouldNotBeWorkedOutIsLeftOut(String cell) {
    String curve = "flow (l/s),head (m),efficiency (%)|0,30,?|5,27,50|10,20,60";
    assertEquals(read(curve.replace("?", "")).powers(), read(curve.replace("?", cell)).powers());
  }

  /** 30 m at no flow, 27 m at 18 m³/h and 20 m at 36 m³/h. */
  private static void assertUsual(PumpCurve curve) {
    assertEquals(
        List.of("0 30", "18 27", "36 20"),
        curve.heads().stream()
            .map(p -> Text.number(p.flowM3s() * 3600, 1) + " " + Text.number(p.value(), 1))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          GPM;TDH (ft)                                      > 0.227125 > 0.3048
          US GPM;Feet of Head                               > 0.227125 > 0.3048
          Capacity, U.S. G.P.M.;Total Dynamic Head, Feet    > 0.227125 > 0.3048
          Gallons per minute;Head in feet                   > 0.227125 > 0.3048
          Flow (Imp. gpm);Head (ft H2O)                     > 0.272765 > 0.3048
          FlowGPM;HeadFt                                    > 0.227125 > 0.3048
          gph;psi                                           > 0.003785 > 0.7031
          Flow (MGD);Head (TDH) [ft]                        > 157.7255 > 0.3048
          flow_m3_h;head_m                                  > 1        > 1
          Q/m³/h;H/m                                        > 1        > 1
          Q (m3 h-1);Differential pressure (kPa)            > 1        > 0.10197
          Discharge (l/s);Discharge pressure (bar)          > 3.6      > 10.197
          Q (l/s);P (bar)                                   > 3.6      > 10.197
          Volume flow Q/m³/h;Delivery head H/m              > 1        > 1
          m³/h;m                                            > 1        > 1
          Förderstrom Q [m³/h];Förderhöhe H [m]             > 1        > 1
          Foerdermenge in l/min;Foerderhoehe in m           > 0.06     > 1
          Volumenstrom (cbm/Std.);Druck (mWS)               > 1        > 1
          FÖRDERLEISTUNG (l/h);FÖRDERHÖHE (m)               > 0.001    > 1
          Débit (m³/h);HMT (mCE)                            > 1        > 1
          Débit en l/mn;Hauteur manométrique totale en m    > 0.06     > 1
          Caudal (l/s);Altura manométrica (m.c.a.)          > 3.6      > 1
          Gasto (lps);Carga dinámica total (metros)         > 3.6      > 1
          Portata (mc/h);Prevalenza (m C.A.)                > 1        > 1
          Portata Q lt/min;Prevalenza H metri               > 0.06     > 1
          Q = Portata (l/min);H = Prevalenza (m)            > 0.06     > 1
          """)
  void theTradesHeadingsGiveTheirUnits(String headings, double flowM3h, double headM) {
    Point point = read(headings + "|0;3|1;1|2;0,5").heads().get(1);
    assertEquals(flowM3h, point.flowM3s() * 3600, flowM3h * 1e-3);
    assertEquals(headM, point.value(), headM * 3e-3);
    assertEquals("[]", warnings(headings + "|0;3|1;1|2;0,5"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Q (m3/h),0,18,36|H (m),30,27,20",
        "Head (m);20;27;30|Flow (l/s);10;5;0",
        "Pump 32-160||Q,m3/h,0,18,36,54|,l/min,0,300,600,900|H,m,30,27,20,-",
        "Modello,kW,HP,Q m3/h,0,18,36|,,,l/min,0,300,600|CX 160,3,4,H metri,30,27,20",
        "Débit (m3/h)  0  18  36|HMT (m)  30  27  20",
        "\"Flow|(m3/h)\",\"Total head|(m)\"|0,30|18,27|36,20",
        "\"Flow|(m3/h)\",0,18,36|\"Head|(m)\",30,27,20",
        "Flow (l/h),Head (m)|0,30.0|\"18,000\",27|\"36,000\",20",
        "Q (l/h);H (m)|0;30,0|18.000;27|36.000;20",
        "Q (m3/h) H (m)|0 30|18 27|36 20",
        "Flow rate (m3/h)   Total head (m)|   0   30|  18   27|  36   20",
        "Q (m3/h),Q (l/min),H (m),H (ft)|0,0,30,98|18,300,27,89|36,600,20,66",
        "Flow, head and power|Portata,Prevalenza|Q,H|m3/h,m|0,30|18,27|36,20",
        "# flow in gpm, head in ft|flow (m3/h),head (m)|0,30|18,27|36,20",
        "Rated flow (gpm),80,Rated head (ft),90|Q (m3/h),H (m)|0,30|18,27|36,20",
        "Q (m3/h),H (m)|0,30|18,27|36,20|54,-||Tolerances to ISO 9906, grade 3B",
        "point,Q (m3/h),H (m),n (rpm)|1,0,30,2960|2,18,27,2930|3,36,20,2930"
      })
  void anyLayoutGivesTheSamePoints(String text) {
    assertUsual(read(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          BHP;NPSHr (ft)                               > 2;1 > 3;2 > 4;3 > 2237 > NPSHr (ft)
          P2 [kW];P1 [kW]                              > 1;2 > 2;3 > 3;4 > 3000 > P2 [kW]
          Wellenleistung (kW);Leistungsaufnahme (kW)   > 1;2 > 2;3 > 3;4 > 3000 > Wellenleistung
          Puissance absorbée (kW);Rendement (%)        > 1;0 > 2;9 > 3;9 > 2000 > Rendement
          Potencia (CV);Corriente (A)                  > 2;4 > 3;5 > 4;6 > 2206 > Corriente
          Potenza assorbita (W);Potenza idraulica (W)  > 900;0 > 2100;1 > 3000;2 > 2100 > idraulica
          Motor (HP);Wirkungsgrad                      > 5;0 > 5;50 > 5;60 > 2648 > Motor (HP)
          Rendimento;Motor efficiency (%)              > 0;80 > 0,5;85 > 0,6;86 > 2648 > Motor eff
          """)
  void thePowerDrawnIsReadAndTheRestIsTold(
      String headings, String first, String second, String third, double watts, String dropped) {
    String text =
        "Caudal (m3/h);H (m);"
            + headings
            + "|0;30;"
            + first
            + "|18;27;"
            + second
            + "|36;20;"
            + third;
    Point middle = read(text).powers().get(read(text).powers().size() - 2);
    assertEquals(watts, middle.value(), 8);
    assertTrue(warnings(text).contains(dropped) && warnings(text).contains("not used"));
  }

  @Test
  void aTableThatTheFirstReleaseReadKeepsItsMeaning() {
    String doubtful = "flow (m3/h),head (m),Leistung (W)|0,30,1|18,27,2|36,20,3";
    assertNull(read(doubtful).power());
    assertTrue(warnings(doubtful).contains("check the units; the column is not used"));
    assertEquals(
        read("flow (m3/h),head (m),eff (%)|0,30,0|18,27,50|36,20,60").powers(),
        read("flow (m3/h),head (m),eff (%),BHP|0,30,0,3|18,27,50,5|36,20,60,6").powers());
    assertUsual(
        read("Portata (l/s),flow (m3/h),head (m),Druck (bar)|1,0,30,9|2,18,27,8|3,36,20,7"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          impeller,Q (m3/h),H (m)|140,1,24|140,16,21|140,38,12|160,0,30|160,18,27|160,36,20 > 140 > 160
          Laufrad;Q (m3/h);H (m)|140 mm;0;24|;16;21|160 mm;0;30|;18;27|;36;20               > 140 mm > 160
          Q (m3/h),H (m),rpm|0,8,1450|9,7,1450|0,30,2900|18,27,2900|36,20,2900              > 1450 > 2900
          lot,Q (m3/h),H (m)|a,1,24|a,16,21|a,38,12|b,0,30|b,18,27|b,36,20                  > a > b
          Q (m3/h),Head 140 mm (m),Head 160 mm (m)|0,24,30|18,21,27|36,12,20|40,9,          > 140 > 160
          flow (m3/h),head (m),flow (m3/h),head (m)|0,24,0,30|10,21,18,27|,,36,20           > 1 > 2
          Model,kW,m3/h,0,18,36|,,H (m),,,|SX 4/10,2,,24,21,|SX 4/12,3,,30,27,20            > 4/10 > SX 4/12
          Type;Q (m3/h);0;18;36|K 14;H (m);24;21;-|K 16;;30;27;20                           > 14 > K 16
          """)
  void severalCurvesAreNamedAndOneCanBeChosen(String text, String other, String choice) {
    String message = refusal(text, "");
    assertTrue(message.contains("holds 2 curves") && message.contains(other + "\" and "), message);
    assertUsual(load(text, "#" + choice).value().curve());
  }

  @Test
  void aChosenCurveTakesOnlyItsOwnPower() {
    String text =
        "Q (m3/h),H 140 (m),Power 140 (kW),H 160 (m),Power 160 (kW)|0,24,1,30,2|18,21,2,27,3|36,12,3,20,4";
    assertEquals(4000, load(text, "#160").value().curve().powers().get(2).value());
  }

  @Test
  void aStationChoosesItsCurveAndTellsWhatIsDropped() {
    Path curves =
        Examples.csv(
            "trim,Q (m3/h),H (m),NPSH (m)|140,0,24,1|140,50,9,2|160,0,30,1|160,18,27,2|160,36,20,3");
    Path file = Examples.file("tower", "../data/curves/wilo-veroline-50-150.csv", curves + "#160");
    Configuration configuration = StationReader.configuration(file, Sources.disk());
    assertUsual(configuration.station().pumps().get(0).curve());
    assertTrue(configuration.warnings().toString().contains("\"NPSH (m)\" is not used"));
    assertUsual(
        StationReader.read(file, Sources.recorded(configuration.texts()))
            .value()
            .pumps()
            .get(0)
            .curve());
  }

  @Test
  void twoTrimsThatTheFirstReleaseTookAsOneStillReplayAndStillStartWithAWarning() {
    String text = "trim,flow (m3/h),head (m)\n1,0,24\n1,16,21\n1,38,12\n2,1,30\n2,18,27\n2,36,20";
    Sources recorded = Sources.recorded(Map.of("c.csv", text));
    assertEquals(6, CurveReader.read(Path.of("c.csv"), Fluid.WATER, recorded).heads().size());
    Loaded<CurveReader.Catalogue> atStartup =
        CurveReader.load(Examples.csv(text), Fluid.WATER, Sources.forStartup(Map.of()));
    assertEquals(6, atStartup.value().curve().heads().size());
    assertTrue(atStartup.warnings().toString().contains("taken as one"));
  }

  private static final String MODEL =
      "[TITLE]|Town|[JUNCTIONS]|J1 10 5|[TANKS]|T1 20 1 0 4 9 0 V1|[PUMPS]|;ID Node1 Node2"
          + "| P1\tR1\tJ1\tHEAD C1\t;|[CURVES]|;ID X-Value Y-Value|V1 0 0|V1 4 250"
          + "|;PUMP: duty|C1 0 30|C1 5 27|C1 10 20|;EFFICIENCY:|E1 2 40|E1 8 70"
          + "|[ENERGY]|Global Efficiency 75|Pump P1 Efficiency E1|[OPTIONS]|Units LPS|[END]";

  @Test
  void anEpanetModelGivesItsPumpsCurveAndEfficiency() {
    assertUsual(read(MODEL));
    assertEquals(
        Fluid.WATER.hydraulicPowerW(0.005, 27) / 0.55, read(MODEL).powers().get(0).value(), 1e-6);
    assertUsual(load("[curves]|C1 0 30|C1 18 27|C1 36 20", "#cmh").value().curve());
    String two = MODEL.replace("[CURVES]", "P2 R1 J1 SPEED 1 HEAD C2|[CURVES]|C2 0 9|C2 4 5");
    assertTrue(refusal(two, "").contains("2 pump curves, \"C2\" and \"C1\""));
    assertUsual(load(two, "#P1").value().curve());
    assertNull(load(two, "#C2").value().curve().power());
  }

  @ParameterizedTest
  @CsvSource({
    "GPM,0.22712,0.3048",
    "CFS,101.94,0.3048",
    "MGD,157.73,0.3048",
    "IMGD,189.42,0.3048",
    "AFD,51.395,0.3048",
    "LPM,0.06,1",
    "MLD,41.667,1",
    "CMH,1,1",
    "CMD,0.041667,1",
    "CMS,3600,1"
  })
  void epanetsFlowUnitSetsTheHeadsToo(String unit, double flowM3h, double headM) {
    Point point = read(MODEL.replace("LPS", unit)).heads().get(1);
    assertEquals(5 * flowM3h, point.flowM3s() * 3600, flowM3h * 1e-3);
    assertEquals(27 * headM, point.value(), 1e-9);
  }

  @Test
  void epanetsOnePointIsAWholeCurveAndOnlyItsSectionsAreKept() {
    String one = MODEL.replace("C1 0 30|", "").replace("|C1 10 20", "");
    assertEquals(36, read(one).head().headM(0), 1e-9);
    assertEquals(0, read(one).head().headM(0.01), 1e-9);
    assertTrue(warnings(one).contains("only point"));
    Sources sources = Sources.disk();
    Path file = Examples.csv(MODEL);
    CurveReader.read(file, Fluid.WATER, sources);
    assertFalse(sources.texts().toString().contains("JUNCTIONS"));
    assertUsual(CurveReader.read(file, Fluid.WATER, Sources.recorded(sources.texts())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          Q (m3/h),Nostokorkeus (m)|0,30|9,20           > as the head, among "Nostokorkeus (m)"
          Virtaama,Paine|0,30|9,20                      > among "Virtaama" and "Paine"
          Q (m3/h),NPSH (m)|0,1|9,2                     > as the head, among "NPSH (m)"
          Q (m3/h),Suction head (m)|0,3|9,2             > among "Suction head (m)"
          Flow x1000 (gpm),Head (ft)|0,30|9,20          > among "Flow x1000 (gpm)"
          Flow (1000 gpm),Head (ft)|0,30|9,20           > "1000 gpm" is not a known unit
          Flow (ml/d),Head (m)|0,30|9,20                > "ml/d" is not a known unit
          Q (m3/h),130 mm,150 mm|0,22,30|9,20,28        > among "130 mm" and "150 mm"
          Q (l/s),H (m)|0,22|9,20|Trim 150|0,30|8,28    > :4: "Trim 150" seems to begin another curve
          Débit,Hauteur|0,30|9,20                       > needs its unit
          Q (m3/h),Head 150 mm|0,30|9,20                > needs its unit
          Q (m3/h),0,9|H (m),30,high                    > :2: H (m): "high" is not a number
          Q (m3/h),n/a,5,9|H (m),30,25,20               > :1: Q (m3/h): "n/a" is not a number
          [CURVES]|C1 0 30|C1 9 20                      > has no units
          [CURVES]|C1 0 30|C1 9|[OPTIONS]|Units LPS     > :3: curve C1: a line has
          [CURVES]|C1 0 30|C1 9 20|[OPTIONS]|Units LPH  > :5: Units: "LPH" is not one of
          [CURVES]|;VOLUME:|V 0 0|[OPTIONS]|Units LPS   > has no pump curve
          """)
  void whatIsNotUnderstoodIsNamed(String text, String cause) {
    assertTrue(refusal(text, "").contains(cause), refusal(text, ""));
  }

  @Test
  void aChoiceOfNothingIsRefusedAndAGuessIsTold() {
    assertTrue(refusal("Q (m3/h),H (m)|0,30|9,20", "#150").contains("\"#150\" names nothing"));
    assertTrue(warnings("Virtaama (l/s),H (m)|0,30|9,20").contains("taken as the flow"));
    assertTrue(
        warnings("Q (m3/h),H (m)|0,30|9,20|10,26|20,12").contains("falls and then rises again"));
  }

  @Test
  void aHugeTableIsRefusedAtItsLimit() {
    String text = "flow (l/s),head (m)|" + "1,2|".repeat(20_000);
    assertTrue(refusal(text, "").contains(":10002: there are more than 10000 rows"));
  }
}
