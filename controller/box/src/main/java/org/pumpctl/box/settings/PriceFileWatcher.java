package org.pumpctl.box.settings;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.Worker;
import org.pumpctl.core.state.State;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.price.Market;
import org.pumpctl.model.station.price.PriceSeries;
import org.pumpctl.model.text.BadInput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has the price file read again when it changes, on a thread that begins when one is named. */
public final class PriceFileWatcher implements Consumer<State> {
  private static final Logger LOG = LoggerFactory.getLogger(PriceFileWatcher.class);
  private static final double INTERVAL_S = 5;

  private final SettingsEditor editor;
  private @Nullable Worker work;
  private double askedS = Double.NEGATIVE_INFINITY;

  /** The file's name, time and size when it was last read, and what it then held. */
  private List<Object> stamp = List.of();

  private PriceSeries series = PriceSeries.NONE;

  public PriceFileWatcher(SettingsEditor editor) {
    this.editor = editor;
  }

  @Override
  public void accept(State state) {
    Market market = state.station().tariff().market();
    Path file = market == null ? null : market.file();
    if (file != null && state.inputs().timeS() - askedS >= INTERVAL_S) {
      askedS = state.inputs().timeS();
      work = work == null ? new Worker("prices") : work;
      if (work.idle()) {
        work.offer(() -> look(file));
      }
    }
  }

  /** The end of a trial brings back older prices too, so those in force are compared as well. */
  void look(Path named) {
    File file = DataFile.of(named, Sources.disk()).path().toFile();
    List<Object> now = List.of(named, file.lastModified(), file.length());
    if (now.equals(stamp) && series.equals(editor.configuration().station().tariff().filed())) {
      return;
    }
    boolean first = stamp.isEmpty();
    stamp = now;
    try {
      Configuration read = editor.readPricesAgain();
      read.warnings().stream()
          .filter(warning -> !first && warning.key().equals("prices.file"))
          .forEach(warning -> LOG.warn("{}", warning));
    } catch (BadInput e) {
      LOG.warn("The prices are not read again: {}", e.problems().get(0));
    }
    series = editor.configuration().station().tariff().filed();
  }
}
