package org.pumpctl.cli.design;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.pumpctl.model.file.Shipped;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.Text;

/**
 * A report as one HTML page that needs no network. Its charts are drawn by Chart.js, which it
 * carries.
 */
public final class Page {
  private Page() {}

  public static String of(Report report) {
    StringBuilder out =
        new StringBuilder(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n");
    out.append(element("title", report.title()))
        .append("<style>\n" + Shipped.resource("/report.css") + "</style>\n")
        .append(element("h1", report.title()));
    Report.Lead lead = report.lead();
    List<Report.Table> tables = report.tables();
    if (lead != null) {
      out.append("<section class=\"lead " + (lead.good() ? "good" : "bad") + "\">\n")
          .append(element("strong", lead.headline()));
      lead.details().forEach(detail -> out.append(element("p", detail)));
      // The first table bears the lead out, so it comes before the charts.
      out.append("</section>\n").append(table(tables.get(0)));
      tables = tables.subList(1, tables.size());
    }
    out.append("<dl>\n");
    report
        .facts()
        .forEach(
            fact ->
                out.append(
                    "<div>"
                        + element("dt", fact.get(0))
                        + element("dd", fact.get(1))
                        + "</div>\n"));
    out.append("</dl>\n<div id=\"charts\"></div>\n");
    tables.forEach(table -> out.append(table(table)));
    report.notes().forEach(note -> out.append(element("p", note)));
    // With no "<" in it, no name can end the script.
    String plots =
        new Json()
            .putList("plots", report.plots().stream().map(Plot::json))
            .toString()
            .replace("<", "\\u003c");
    return out.append("<script id=\"data\" type=\"application/json\">" + plots + "</script>\n")
        .append(
            "<script>\n"
                + Shipped.script(
                    Shipped.CHART_JS + "LICENSE.md", Shipped.CHART_JS + "dist/chart.umd.js")
                + "</script>\n")
        .append("<script>\n" + Shipped.resource("/report.js") + "</script>\n</html>\n")
        .toString();
  }

  private static String table(Report.Table table) {
    if (table.rows().isEmpty()) {
      return element("h2", table.title()) + element("p", "None are on record.");
    }
    boolean words = table.columns().stream().allMatch(column -> column.shown() == null);
    StringBuilder out =
        new StringBuilder(element("h2", table.title()))
            .append("<div class=\"wide" + (words ? " words" : "") + "\"><table>\n");
    List<List<String>> rows = table.cells();
    for (int row = 0; row < rows.size(); row++) {
      String tag = row == 0 ? "th" : "td";
      out.append(
          rows.get(row).stream()
              .map(cell -> element(tag, cell))
              .collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
    return out.append("</table></div>\n").toString();
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + StringEscapeUtils.escapeHtml4(Text.printable(text)) + "</" + tag + ">";
  }
}
