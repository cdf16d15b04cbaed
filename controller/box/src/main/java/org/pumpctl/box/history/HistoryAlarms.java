package org.pumpctl.box.history;

import java.util.function.Consumer;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.text.Text;

/** Raises {@code storage} for a history that is damaged or takes no writes. */
final class HistoryAlarms {
  private static final double LOOK_EVERY_S = 10;

  private final History history;
  private final Consumer<Order.Notice> notices;
  private double lookedS = Double.NEGATIVE_INFINITY;
  private int damage;
  private boolean failing;

  HistoryAlarms(History history, Consumer<Order.Notice> notices) {
    this.history = history;
    this.notices = notices;
  }

  void update(double timeS) {
    if (timeS - lookedS >= LOOK_EVERY_S) {
      lookedS = timeS;
      int found = history.damage();
      if (found > damage) {
        lost();
      }
      damage = found;
    }
    String trouble = history.trouble();
    if (failing == trouble.isEmpty()) {
      failing = !failing;
      String message =
          "the history cannot be saved ("
              + trouble
              + "); pumping goes on, so free the disk or replace the card";
      notices.accept(
          new Order.Notice("history-file", failing ? Text.printable(message) : "", false));
    }
  }

  void lost() {
    String message =
        "a part of the history in "
            + history.folder
            + " is damaged or gone, and the rest is kept; check the SD card";
    notices.accept(new Order.Notice("history", Text.printable(message), true));
  }
}
