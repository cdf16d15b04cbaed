package org.pumpctl.model.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pumpctl.model.file.Findings;

/**
 * The table in a web service's JSON: a list of objects, at any depth, whose members' names are the
 * headings. Lists that are alike follow on, as today's and tomorrow's do, or else are areas. It
 * walks Jackson's tokens, as a tree would not tell each row's line.
 */
final class JsonLayout {
  private static final Pattern BEGINNING = Pattern.compile("\\s*(?:\\{\\s*[\"}]|\\[\\s*[\\[\\]{])");

  /** Unlike a CSV file's, its rows are all held in memory. */
  private static final int MOST_MEGABYTES = 2;

  private static final int MOST_COLUMNS = 100;

  /** Members whose values have a unit that the service never states. This one is Nord Pool's. */
  private static final Map<String, String> UNSTATED_UNITS = Map.of("entryPerArea", " (per MWh)");

  /** Members beside a list that give its unit, the more exact first. */
  private static final List<String> UNIT_MEMBERS = List.of("unit_of_measurement", "unit");

  /** The headings of rows that are lists of two values. */
  private static final List<String> PAIR = List.of("time", "value");

  private record Item(int line, Map<String, String> members) {}

  private record Listing(String name, List<Item> items) {
    List<String> names() {
      return items.stream()
          .flatMap(item -> item.members().keySet().stream())
          .distinct()
          .limit(MOST_COLUMNS)
          .toList();
    }
  }

  private final JsonParser parser;
  private final List<Listing> listings = new ArrayList<>();
  private final Map<String, String> outside = new LinkedHashMap<>();

  private JsonLayout(JsonParser parser) {
    this.parser = parser;
  }

  static boolean recognises(String text) {
    return BEGINNING.matcher(text).lookingAt();
  }

  static Layout read(String text, Findings findings, TableSpec wanted) {
    if (text.length() > MOST_MEGABYTES << 20) {
      throw findings.fatal(0, "", "is JSON of more than " + MOST_MEGABYTES + " MB; save it as CSV");
    }
    try (JsonParser parser = lenient().createParser(text)) {
      JsonLayout json = new JsonLayout(parser);
      json.readAll();
      return json.table(wanted)
          .orElseThrow(
              () ->
                  findings.fatal(
                      0,
                      "",
                      "is JSON with no list of rows that is understood; name the rows' members as in "
                          + wanted.example()
                          + ", or save it as CSV with those headings"));
    } catch (IOException e) {
      throw findings.fatal(0, "", "is JSON that is cut short or broken; save it again");
    }
  }

  /** Several values, such as one on each line, are a list. */
  private void readAll() throws IOException {
    List<Item> items = new ArrayList<>();
    while (parser.nextToken() != null) {
      items.add(item());
    }
    if (items.size() == 1) {
      outside.putAll(items.get(0).members());
    } else {
      listings.add(new Listing("", items));
    }
  }

  private Item item() throws IOException {
    Item item = new Item(parser.currentTokenLocation().getLineNr(), new LinkedHashMap<>());
    readValue("", item.members());
    return item;
  }

  /** Adds the plain values at the parser's place to an item's members, and notes the lists. */
  private void readValue(String name, Map<String, String> members) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String member = parser.currentName() + UNSTATED_UNITS.getOrDefault(name, "");
        parser.nextToken();
        readValue(member, members);
      }
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Item> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(item());
      }
      if (items.stream().noneMatch(item -> item.members().containsKey(""))) {
        listings.add(new Listing(name, items));
      } else if (name.isEmpty() && items.size() == PAIR.size()) {
        IntStream.range(0, PAIR.size())
            .forEach(i -> members.put(PAIR.get(i), items.get(i).members().getOrDefault("", "")));
      }
    } else {
      members.putIfAbsent(
          name, parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText());
    }
  }

  private Optional<Layout> table(TableSpec wanted) {
    return listings.stream()
        .filter(each -> find(each.names(), wanted).stream().allMatch(Optional::isPresent))
        .max(Comparator.comparingInt(each -> each.items().size()))
        .map(longest -> joined(longest.names(), wanted));
  }

  private static List<Optional<Column>> find(List<String> names, TableSpec wanted) {
    return Layout.find(headings(names), wanted.columns());
  }

  private Layout joined(List<String> names, TableSpec wanted) {
    List<Listing> alike = listings.stream().filter(each -> each.names().equals(names)).toList();
    String key = find(names, wanted).get(0).orElseThrow().text();
    boolean areas =
        alike.stream().map(each -> each.items().get(0).members().get(key)).distinct().count()
            < alike.size();
    Optional<String> unit =
        UNIT_MEMBERS.stream().filter(outside::containsKey).map(outside::get).findFirst();
    for (Listing listing : alike) {
      for (Item item : listing.items()) {
        unit.ifPresent(given -> item.members().putIfAbsent("unit", given));
        if (areas) {
          item.members().putIfAbsent("area", listing.name());
        }
      }
    }
    List<String> all = alike.get(0).names();
    List<Row> rows =
        alike.stream()
            .flatMap(listing -> listing.items().stream())
            .map(
                item ->
                    new Row(
                        item.line(),
                        all.stream().map(name -> item.members().getOrDefault(name, "")).toList()))
            .toList();
    return new Layout(headings(all), rows::stream, ',', false);
  }

  private static List<ColumnHeading> headings(List<String> names) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> new ColumnHeading(i, 0, names.get(i), ""))
        .toList();
  }

  /**
   * Python writes NaN for a missing value, and a template may leave a comma after the last row. It
   * is not a constant, as then every CSV file would load the parser.
   */
  private static JsonFactory lenient() {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .build();
  }
}
