package org.pumpctl.cli.calc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Output;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.design.Page;
import org.pumpctl.cli.design.Report;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What all calculators have: a station file to take inputs from, and a page to write. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Calculator extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "STATION",
      description = "A station file, for what the options leave out.")
  private @Nullable Path station;

  @Option(
      names = "--pump",
      paramLabel = "NAME",
      description = "Which of its pumps. Default: the first.")
  private @Nullable String pump;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts.")
  private @Nullable Path page;

  abstract Report work(CalculatorInputs given);

  @Override
  public final Integer call() {
    Output.check("--report", page, "html");
    CalculatorInputs given =
        new CalculatorInputs(
            station == null ? null : StationReader.configuration(station, Sources.disk()), pump);
    Report report = work(given);
    given.warnings().forEach(terminal()::warn);
    if (page != null) {
      Output.write(page, Page.of(report));
    }
    return print(report.json(), () -> lines(report));
  }

  private static List<String> lines(Report report) {
    List<String> lines = new ArrayList<>(Screen.wrap("", report.title(), 0));
    report
        .facts()
        .forEach(
            fact -> lines.add(String.format(Locale.ROOT, "  %-28s %s", fact.get(0), fact.get(1))));
    for (Report.Table table : report.tables()) {
      lines.addAll(List.of("", table.title()));
      lines.addAll(Screen.table(table.cells()));
    }
    for (String note : report.notes()) {
      lines.add("");
      lines.addAll(Screen.wrap("", note, 0));
    }
    return lines;
  }
}
