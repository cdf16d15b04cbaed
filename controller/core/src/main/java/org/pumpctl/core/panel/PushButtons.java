package org.pumpctl.core.panel;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.scan.Order;
import org.pumpctl.model.station.panel.PanelButtons;

/**
 * Turns a press of the silence or the reset button into its order. A button that sticks counts
 * once.
 */
public final class PushButtons {
  private final PanelButtons buttons;

  /** Each begins as pressed, so that one which has stuck does nothing at a start. */
  private boolean silenceDown = true;

  private boolean resetDown = true;

  public PushButtons(PanelButtons buttons) {
    this.buttons = buttons;
  }

  /** The orders that have been given on this scan. */
  public List<Order> pressed(Inputs inputs) {
    double silence = inputs.value(buttons.silence());
    double reset = inputs.value(buttons.reset());
    List<Order> orders = new ArrayList<>();
    if (silence == 1 && !silenceDown) {
      orders.add(new Order.Acknowledge(null));
    }
    if (reset == 1 && !resetDown) {
      orders.add(new Order.Reset(null));
    }
    silenceDown = Double.isNaN(silence) ? silenceDown : silence == 1;
    resetDown = Double.isNaN(reset) ? resetDown : reset == 1;
    return orders;
  }
}
