package org.pumpctl.box.socket;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.scan.OrderQueue;
import org.pumpctl.box.settings.Calibrator;
import org.pumpctl.box.settings.Change;
import org.pumpctl.box.settings.Edit;
import org.pumpctl.box.settings.SettingsEditor;
import org.pumpctl.box.settings.StartupSettings;
import org.pumpctl.box.settings.TypoCheck;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Calibration;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.toml.Setting;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.model.units.Units;

/** Answers the requests that look at the settings or change them. */
final class SettingsRequests {
  static final long SCAN_WAIT_S = 12;

  private static final int MOST_KEYS = 100;
  private static final List<Dimension> CONVERTED =
      List.of(Dimension.PRESSURE, Dimension.LENGTH, Dimension.FLOW, Dimension.VOLUME);

  private final SettingsEditor editor;
  private final Supplier<Json> recentDemand;
  private final OrderQueue orderQueue;
  private final Calibrator calibrator = new Calibrator();

  SettingsRequests(SettingsEditor editor, Supplier<Json> recentDemand, OrderQueue orderQueue) {
    this.editor = editor;
    this.recentDemand = recentDemand;
    this.orderQueue = orderQueue;
  }

  Calibrator calibrator() {
    return calibrator;
  }

  Json answer(String command, Members request, String who)
      throws IOException, InterruptedException, ExecutionException {
    return switch (command) {
      case "get" -> get(editor.configuration(), request.textOrNull("key"));
      case "confirm" -> await(editor.confirm(who));
      case "undo" -> await(editor.undo(who));
      case "reload" -> reload(who);
      case "calibrate" -> calibrate(request, who);
      default ->
          request.flag("dry_run")
              ? preview(values(request))
              : await(
                  request.has("try_s")
                      ? editor.attempt(values(request), request.number("try_s"), who)
                      : editor.set(values(request), who, Change.How.SET));
    };
  }

  private static Map<String, @Nullable String> values(Members request) {
    Members given = request.child("values");
    if (given.names().size() > MOST_KEYS) {
      throw new BadInput("at most " + MOST_KEYS + " keys can change together");
    }
    return given.<@Nullable String>byName(Members::textOrNull);
  }

  static Json get(Configuration configuration, @Nullable String key) {
    List<String> path = key == null ? List.of() : configuration.path(key);
    List<Setting> found = configuration.under(path);
    return new Json()
        .put("one", found.get(0).path().equals(path))
        .putList(
            "settings",
            found.stream()
                .map(
                    s ->
                        new Json()
                            .put("key", s.key())
                            .put(
                                "value",
                                shown(
                                    s.shown(configuration.file()), configuration.station().units()))
                            .put("origin", s.origin().name().toLowerCase(Locale.ROOT))));
  }

  /** A default is given in the file's own units, like everything that the file states. */
  private static @Nullable Object shown(Setting setting, Units units) {
    if (setting.origin() != Setting.Origin.DEFAULT || !(setting.value() instanceof String text)) {
      return setting.value();
    }
    return Dimension.of(text)
        .filter(kind -> CONVERTED.contains(kind) && !units.get(kind).equals(kind.usual()))
        .map(kind -> units.format(kind, kind.parse(text)))
        .orElse(text);
  }

  private Json preview(Map<String, @Nullable String> values) {
    Configuration before = editor.configuration();
    Configuration after = editor.preview(values);

    return new Json()
        .putList("changes", Edit.between(before.text(), after.text()).stream().map(Edit::json))
        .put("warnings", TypoCheck.doubts(before, after))
        .put("file", before.file().toAbsolutePath().toString())
        .put("before", before.text())
        .put("after", after.text())
        .putAll(recentDemand.get());
  }

  private Json reload(String who) throws InterruptedException, ExecutionException {
    SettingsEditor.Outcome outcome = editor.reload(who);
    orderQueue.post(new Order.Notice(StartupSettings.SUBJECT, "", false));
    return await(outcome);
  }

  private Json calibrate(Members request, String who)
      throws IOException, InterruptedException, ExecutionException {
    SensorSpec sensor = Calibrator.sensor(editor.configuration().station(), request.text("sensor"));
    String step = request.text("step");
    double gauge =
        request.has("gauge")
            ? sensor.measure().dimension().parse(request.text("gauge"), sensor.unit())
            : 0;
    if (step.equals("first")) {
      calibrator.first(sensor, gauge);
    }
    Map<String, @Nullable String> values =
        switch (step) {
          case "shift" -> calibrator.shift(sensor, gauge);
          case "second" -> calibrator.second(sensor, gauge);
          case "clear" -> Calibrator.values(sensor, Calibration.NONE);
          default -> Map.of();
        };
    return await(
        values.isEmpty()
            ? SettingsEditor.Outcome.NOTHING
            : editor.set(values, who, Change.How.CALIBRATE));
  }

  private static Json await(SettingsEditor.Outcome outcome)
      throws InterruptedException, ExecutionException {
    List<String> warnings = new ArrayList<>(outcome.warnings());
    try {
      outcome.scanned().get(SCAN_WAIT_S, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      warnings.add("the change is made, but the controller is not completing its scans");
    }
    Change change = outcome.change();
    return new Json()
        .put("changed", change != null)
        .putList(
            "changes", change == null ? Stream.empty() : change.edits().stream().map(Edit::json))
        .put("warnings", warnings);
  }
}
