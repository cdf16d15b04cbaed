package org.pumpctl.model.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Unit;

/**
 * Units as catalogues and loggers spell them, which is in more ways than a station file takes: "US
 * gallons per minute", "mc/h", "m.c.a." or "MGD".
 */
public final class UnitSpelling {
  private static final int LONGEST = 40;

  /** Other spellings, with no space or dot, and the quantity that each stands for. */
  private static final Map<Dimension, Map<String, String>> OTHERS =
      Map.of(
          Dimension.LENGTH,
          table(
              "0.1 m=dm; 1 m=mt metri metro metros mlc mcl mfs mhead; 1 ft=fthead fthd ftofhead feetofhead pies piedi pieds fuss"),
          Dimension.PRESSURE,
          table(
              "1 mca=mce mcda mwg mwk mdca metrica metresofwater metersofwater;"
                  + " 0.3048 mca=fth2o ftwc ftwg ftofwater feetofwater; 1 bar=bars"),
          Dimension.POWER,
          table("1 kW=kilowatt kilowatts; 1 W=watt watts; 1 hp=horsepower; 1 PS=ch"),
          Dimension.FRACTION,
          table("1 %=pct prozent"),
          Dimension.TIME,
          table(
              "1 s=sek seg sekunde sekunden seconde secondes segundo segundos secondo secondi;"
                  + " 1 min=mn minuten minuto minutos minuti;"
                  + " 1 h=std stunde stunden heure heures hora horas ora ore;"
                  + " 1 d=tag tage j jour jours dia dias giorno giorni"),
          Dimension.VOLUME,
          table(
              "1 l=lt lts ltr ltrs litro litros litri dm3;"
                  + " 0.001 l=cm3 millilitre millilitres milliliter milliliters;"
                  + " 0.01 l=cl centilitre centilitres centiliter centiliters;"
                  + " 0.1 l=dl decilitre decilitres deciliter deciliters deziliter; 10 l=dal;"
                  + " 1 hl=hectolitre hectolitres hectoliter hectoliters hektoliter;"
                  + " 1000 l=kilolitre kilolitres kiloliter kiloliters; 42 gal=bbl;"
                  + " 1 m3=mc cbm cum kl cubicmeter cubicmeters cubicmetre cubicmetres kubikmeter"
                  + " metrecube metrescubes metroscubicos metricubi;"
                  + " 1 gal=gals usg usgallon usgallons galus galones; 1000 gal=kgal; 1e6 gal=mgal;"
                  + " 1 impgal=ukgal igal impgallons ukgallons imperialgallons galuk galimp;"
                  + " 1 ft3=cf cuft cubicfeet; 100 ft3=ccf hcf; 43560 ft3=af acft acreft acrefeet;"
                  + " 1000 m3=megalitre megalitres megaliter megaliters"),
          Dimension.FLOW,
          table(
              "1 gpm=gpmus; 1 igpm=impgpm ukgpm gpmuk gpmimp imperialgpm; 1 gph=usgph;"
                  + " 1 l/s=ls; 1 l/min=lmin l/m lt/m; 1 l/h=lh; 1 m3/s=cms cumec cumecs m3s;"
                  + " 1 m3/h=mch m3ph; 1 m3/d=cmd m3d; 1000 m3/d=mld; 0.003785411784 m3/d=gpd;"
                  + " 3785.411784 m3/d=mgd usmgd; 4546.09 m3/d=imgd; 1233.48183754752 m3/d=afd"));

  /** A volume and a time: "l/s", "litres per second", "m3 h-1" or "m3_h". */
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(.+?)(?: ?/ ?| (?:per|pro|par|por|al) |[ _.*·⋅])(\\p{L}+)\\.?(?:\\^?-1)?");

  private static final Pattern UNSPOKEN = Pattern.compile("[\\s.^_-]");

  private UnitSpelling() {}

  private static Map<String, String> table(String groups) {
    Map<String, String> table = new HashMap<>();
    for (String group : groups.split("; ", -1)) {
      String[] sides = group.split("=", -1);
      Arrays.stream(sides[1].split(" ", -1)).forEach(spelling -> table.put(spelling, sides[0]));
    }
    return Map.copyOf(table);
  }

  /** The size of a unit in SI, if it is one of this kind. */
  public static OptionalDouble size(String unit, Dimension kind) {
    if (unit.isEmpty() || unit.length() > LONGEST) {
      return OptionalDouble.empty();
    }
    OptionalDouble usual = kind.factor(unit);
    if (usual.isPresent() || !OTHERS.containsKey(kind)) {
      return usual;
    }
    // Only the capital tells a megalitre from a millilitre, and "ml" is written for both.
    if (kind == Dimension.VOLUME && unit.matches("M[Ll]|mL")) {
      return OptionalDouble.of(unit.startsWith("M") ? 1e3 : 1e-6);
    }
    String text = Dimension.plain(unit);
    String key =
        unit.contains("/") || unit.contains("%")
            ? UNSPOKEN.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("")
            : Words.of(text).replace(" ", "");
    String quantity = OTHERS.get(kind).get(key);
    if (quantity != null) {
      return OptionalDouble.of(kind.parse(quantity));
    }
    OptionalDouble undotted = kind.factor(text.replace(".", ""));
    return undotted.isEmpty() && kind == Dimension.FLOW ? rate(text) : undotted;
  }

  private static OptionalDouble rate(String unit) {
    Matcher parts = RATE.matcher(unit);
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    OptionalDouble volume = size(parts.group(1), Dimension.VOLUME);
    OptionalDouble time = size(parts.group(2), Dimension.TIME);
    return volume.isPresent() && time.isPresent()
        ? OptionalDouble.of(volume.getAsDouble() / time.getAsDouble())
        : OptionalDouble.empty();
  }

  /** A unit of a known kind, for showing values in. */
  public static Unit unit(String name, Dimension kind) {
    if (kind.factor(name).isPresent()) {
      return kind.unit(name);
    }
    double size = size(name, kind).orElseThrow();
    int more = (int) Math.ceil(Math.log10(size / kind.usual().size()) - 0.05);
    return new Unit(name, size, Math.max(0, kind.usual().decimals() + more));
  }

  public static Optional<Dimension> kind(String unit) {
    return Dimension.ofUnit(unit)
        .or(
            () ->
                Arrays.stream(Dimension.values())
                    .filter(kind -> OTHERS.containsKey(kind) && size(unit, kind).isPresent())
                    .findFirst());
  }

  static boolean isUnitOrPriceUnit(String text) {
    return isUnit(text) || PriceUnit.size(text).isPresent();
  }

  public static boolean isUnit(String text) {
    return text.length() <= LONGEST && kind(text).isPresent();
  }
}
