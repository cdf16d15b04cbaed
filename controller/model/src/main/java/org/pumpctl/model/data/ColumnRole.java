package org.pumpctl.model.data;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.units.Dimension;

/**
 * What a column may hold, and the headings that say so in English, German, French, Spanish and
 * Italian. The patterns see a heading as {@link Words} gives it, with no accents.
 */
public enum ColumnRole {
  FLOW(
      "flow",
      List.of(Dimension.FLOW),
      "flow,q,flow rate,flowrate,capacity,discharge,demand,inflow",
      "q[\\dv]?|\\w*flow|flowrate|capacity|discharge|demand|delivery|influent|consumption|usage"
          + "|\\w*(?:forder|foerder|volumen|wasser)(?:strom|menge)|\\w*(?:durch|zu|ab)fluss\\w*"
          + "|zulauf\\w*|menge|\\w*verbrauch|\\w*bedarf|(?:forder|foerder)leistung"
          + "|debit|demande|consommation|caudal|gasto|flujo|capacidad|demanda|consumo"
          + "|portata|flusso|domanda|vazao|debiet|capaciteit",
      "m(?:in|ax)(?:imum)?|qm(?:in|ax)|setpoint|limit|sollwert|mass|head|status|quality|alarm|unit"),
  HEAD(
      "head",
      List.of(Dimension.LENGTH, Dimension.PRESSURE),
      "head,h,total head,tdh,pressure",
      "h\\d?|p|head|tdh|pressure|lift|dp|δp|\\w*(?:forder|foerder|druck)(?:hohe|hoehe)|hohe|hoehe"
          + "|\\w*druck\\w*|hmt|hauteur|pression|altura|carga|cdt|adt|presion"
          + "|prevalenza|altezza|pressione|hman|hm|opvoerhoogte",
      "npsh\\w*|suction|inlet|static|system|loss(?:es)?|friction|velocity|per stage|saug\\w*"
          + "|vordruck|zulauf\\w*|\\w*verlust\\w*|anlage\\w*|aspira\\w+|succion|pertes?|perdit[ae]"
          + "|perdidas?|geo\\w+|statique|estatica|statica|reseau|sistema|impianto|unit"),
  POWER(
      "power",
      List.of(Dimension.POWER),
      "power,p,p1,p2,shaft power,input power",
      "p[12]?|pel|power|bhp|bkw|horsepower|input|shaft|brake|absorbed|\\w*leistung\\w*"
          + "|pwr|puiss(?:ance)?|pot|potencia|potenza|vermogen",
      "hydr\\w+|hidr\\w+|idraulica|water|whp|factor|rated|rating|nominal\\w*|nenn\\w+|size"
          + "|(?:forder|foerder|nutz)leistung|utile?|per stage|unit"),
  EFFICIENCY(
      "efficiency",
      List.of(Dimension.FRACTION),
      "efficiency,eff,eta,η",
      "eff(?:ic|y)?|efficiency|eta\\d?|η\\w*|\\w*wirkungsgrad|rend(?:ement|imiento|imento)?"
          + "|rdt|eficiencia|efficienza|efficacite",
      "^(?!.*(?:pump|pomp|bomba)).*mot(?:or|eur|ore)\\w*|unit"),
  /** What tells one curve or one sensor from another in a long table. */
  SERIES(
      "name",
      List.of(Dimension.LENGTH, Dimension.ROTATION, Dimension.FREQUENCY, Dimension.FRACTION),
      "",
      "trim|impeller|dia|diam\\w*|d2?|ø|model\\w*|type?|tipo|pumpe?|pomp[ae]|bomba|curv[ea]|courbe"
          + "|kurve|kennlinie|serie\\w?|stages?|stufen?\\w*|etages?|etapas?|stadi|laufrad\\w*"
          + "|\\w*durchmesser|roue|rodete|impulsor|girante|speed|n(?! a)|rpm|hz|freq\\w*|frecuencia"
          + "|drehzahl|vitesse|velocidad|velocita|giri"
          + "|entity(?: id)?|statistic id|sensor|tag(?: ?name)|meter (?:id|no|number)",
      "eff\\w*|eta"),
  TIME(
      "time",
      List.of(Dimension.TIME),
      "time,t,timestamp,datetime,date time,time of day,hour",
      "\\w*time|timestamp|ts|hours?|elapsed|last (?:changed|updated)|start|created at"
          + "|(?:uhr|orts|mess)?zeit(?:stempel|punkt)?|stunde|heure|horodat\\w+|temps"
          + "|hora|tiempo|ora|orario|tempo|dataora|tijd",
      "run|runtime|uptime|duration|zone|end|ende|fin|fine"),
  DATE("date", List.of(), "date,day", "date|\\w*datum|tag|jour|fecha|dia|data|giorno", "end|fin"),
  /** A meter's reading, or the water used since the row before. */
  VOLUME(
      "volume",
      List.of(Dimension.VOLUME),
      "",
      "\\w*meter|readings?|read|register|counter|total\\w*|cumul\\w*|accumulated|sum|volume\\w?"
          + "|water|used?|usage|consumption|\\w*(?:zahler|zaehler)\\w*|stand|\\w*verbrauch|\\w*menge"
          + "|compteur|index|releve|consommation|contador|medidor|lectura|acumulado|consumo"
          + "|contatore|lettura",
      "tank|stored|storage|level|id|no|number|serial|date|time|type|unit"),
  /** A logger's one column for whatever it logs. */
  VALUE(
      "flow",
      List.of(Dimension.FLOW, Dimension.VOLUME),
      "",
      "state|value|mean|(?:mess)?wert|valeur|valore?",
      "class"),
  UNIT("unit", List.of(), "", "units?|uom|einheit|unite|unidad|unita", "id|price"),
  /** When a price begins to hold. Markets give a period, or its two ends. */
  PERIOD(
      "time",
      List.of(Dimension.TIME),
      "time,t,timestamp,datetime,date time,start,hour",
      "\\w*time\\w*|ts|hours?|hour ?(?:utc|dk)|mtu|period\\w*|interval\\w*|starts?|begin\\w*|from|von|ab"
          + "|anfang|(?:uhr|orts)?zeit\\w*|stunde|heure|horodat\\w+|debut|hora|desde|ora|orario|inizio"
          + "|dataora|tijd|van|utc",
      "ends?|ende|ending|to|until|till?|bis|fin|fine|hasta|tot|zone|zeitzone|intraday|duration|price"),
  /** When a price ceases to hold. */
  END(
      "end",
      List.of(),
      "",
      "ends?|ende|end(?:time|date)|to|until|till?|bis|fin|fine|hasta|tot",
      "price"),
  PRICE(
      "price",
      List.of(),
      "price",
      "\\w*(?:price|preis|pris)\\w*|prix|precio|prezzo|\\w*prijs|hinta|spot|day ahead|auktion|tariff?"
          + "|rate|cost|lmp|pun|value|wert",
      "area|zone|pricearea|intraday|unit|currency|volume") {
    @Override
    public OptionalDouble size(String unit) {
      return PriceUnit.size(unit);
    }

    @Override
    String unitAdvice(String heading, String unit) {
      return needsUnit(heading, "per kWh");
    }

    /** A market heads its prices with the name of the area, so the unit is the surest sign. */
    @Override
    public Optional<Match> match(ColumnHeading heading) {
      String name = Words.of(heading.text());
      String unit = PriceUnit.in(heading.text() + " " + heading.unitBelow());
      boolean fits = unit.isEmpty() ? isNamedBy(name) : !name.contains("intraday");
      Fit fit = unit.isEmpty() ? Fit.TRADE_WORD : Fit.PLAIN_NAME;
      return fits ? Optional.of(new Match(name, unit, fit)) : Optional.empty();
    }
  },
  /** What tells one market's prices from another's in a long table. */
  AREA("area", List.of(), "", "\\w*area|zone|region|country|land|gebiet|sequence", "time|zeit");

  /** How sure its role is, from least to most. Of two columns for one role, the surer is read. */
  public enum Fit {
    WRONG_UNIT,
    UNIT_ALONE,
    TRADE_WORD,
    /** A name that every release has read, so that a file which has it keeps its meaning. */
    PLAIN_NAME
  }

  /** What a heading says in a role: see the column's parts of the same names. */
  public record Match(String name, String unit, Fit fit) {}

  /** A heading with one of these states a value, or has a scale that would be missed. */
  private static final Pattern NO_HEADING =
      Pattern.compile(
          "(?i)^\\W*\\w+ ?= ?\\d|[;|\t]|(?<!\\p{L})[x×*] ?10+\\b|10\\^|thousand|million");

  private final String noun;

  @SuppressWarnings("ImmutableEnumChecker") // A list that nothing can change.
  private final List<Dimension> kinds;

  @SuppressWarnings("ImmutableEnumChecker") // Likewise.
  private final Set<String> plainNames;

  private final Pattern tradeWords;
  private final Pattern somethingElse;

  ColumnRole(
      String noun, List<Dimension> kinds, String plainNames, String words, String somethingElse) {
    this.noun = noun;
    this.kinds = kinds;
    this.plainNames = plainNames.isEmpty() ? Set.of() : Set.of(plainNames.split(",", -1));
    tradeWords = Words.anyOf(words);
    this.somethingElse = Words.anyOf(somethingElse);
  }

  public String noun() {
    return noun;
  }

  /** The kind in which its values are held. */
  public Dimension kind() {
    return kinds.get(0);
  }

  /** The size of a unit in SI, if it suits. A pressure counts as a head of water. */
  public OptionalDouble size(String unit) {
    for (Dimension kind : kinds) {
      OptionalDouble size = UnitSpelling.size(unit, kind);
      if (size.isPresent()) {
        return kind == Dimension.PRESSURE
            ? OptionalDouble.of(Fluid.WATER.headM(size.getAsDouble()))
            : size;
      }
    }
    return OptionalDouble.empty();
  }

  private boolean isTime() {
    return this == TIME || this == PERIOD;
  }

  public boolean suits(String unit) {
    return size(unit).isPresent();
  }

  /** What is wrong with a column's unit, which does not suit this role. */
  String unitAdvice(String heading, String unit) {
    return unit.isEmpty() ? needsUnit(heading, kind().usualUnit()) : kind().wrongUnit(unit);
  }

  private static String needsUnit(String heading, String example) {
    return "needs its unit, as in \"" + heading + " (" + example + ")\"";
  }

  boolean isNamedBy(String words) {
    return tradeWords.matcher(words).find() && !somethingElse.matcher(words).find();
  }

  /** The heading in this role, if it can have it. */
  public Optional<Match> match(ColumnHeading heading) {
    String whole = Words.of(heading.text());
    ColumnHeading.Parts parts =
        plainNames.contains(whole) && !heading.text().contains("%") && !heading.text().contains("(")
            ? new ColumnHeading.Parts(whole, heading.unitBelow())
            : heading.split(this::suits, word -> tradeWords.matcher(word).matches());
    return fit(heading, parts).map(fit -> new Match(parts.name(), parts.unit(), fit));
  }

  private Optional<Fit> fit(ColumnHeading heading, ColumnHeading.Parts parts) {
    String name = parts.name();
    boolean suits = suits(parts.unit());
    boolean foreign = !suits && !kinds.isEmpty() && UnitSpelling.isUnit(parts.unit());
    if (NO_HEADING.matcher(heading.text()).find() || somethingElse.matcher(name).find()) {
      return Optional.empty();
    }
    if (plainNames.contains(name)) {
      return Optional.of(foreign && !isTime() ? Fit.WRONG_UNIT : Fit.PLAIN_NAME);
    }
    if (tradeWords.matcher(name).find() && !foreign) {
      return Optional.of(Fit.TRADE_WORD);
    }
    // A length may be anything, but a column in l/s is a flow whatever its name.
    boolean unitTells = name.isEmpty() || (this == FLOW && name.matches(".*\\p{L}.*"));
    boolean index = isTime() && heading.column() == 0 && heading.text().isEmpty();
    return (suits && unitTells && this != VALUE) || index
        ? Optional.of(Fit.UNIT_ALONE)
        : Optional.empty();
  }
}
