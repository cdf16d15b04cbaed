package org.pumpctl.lab.field;

import java.util.List;
import java.util.function.Consumer;
import org.pumpctl.box.store.Boot;
import org.pumpctl.box.store.SavePolicy;
import org.pumpctl.box.store.Saved;
import org.pumpctl.core.Controller;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/** pumpctl on its box, which goes down with its supply and boots from what it last saved. */
final class Pumpctl implements Contestant {
  static final double BOOT_S = 25;

  private Station station;
  private Controller controller;
  private SavePolicy policy;
  private State state;
  private List<Alert> alerts = List.of();
  private byte[] disk;
  private int boots;
  private double poweredS = -BOOT_S;
  private double startedS;
  private double nowS;
  private Consumer<State> watcher = state -> {};

  Pumpctl(Station station) {
    this.station = station;
  }

  Pumpctl watchedBy(Consumer<State> states) {
    watcher = states;
    return this;
  }

  @Override
  public double clockS(double timeS, Plant plant) {
    nowS = timeS;
    if (!plant.controllerPowered()) {
      boots += controller == null ? 0 : 1;
      controller = null;
      poweredS = timeS;
      plant.devices().stopAll();
    }
    if (timeS < poweredS + BOOT_S) {
      return Double.NaN;
    }
    if (controller == null) {
      RetainedState memory =
          disk == null ? RetainedState.NONE : Saved.decode(disk).resume(station, boot());
      controller = new Controller(station, false, memory);
      policy = new SavePolicy(station);
      startedS = timeS;
    }
    return timeS - startedS;
  }

  @Override
  public void scan(Inputs inputs, Plant plant) {
    State before = state;
    state = controller.step(inputs);
    watcher.accept(state);
    policy.due(state).ifPresent(unsavedS -> save(false, unsavedS));
    plant.devices().write(state);
    if (before == null || !before.alarms().equals(state.alarms())) {
      alerts =
          state.alarms().stream()
              .map(alarm -> new Alert(alarm.code().word(), alarm.subject(), alarm.latched()))
              .toList();
    }
  }

  /** Stops in good order, and starts at the next scan on an edited file with the same devices. */
  void restart(Station edited) {
    save(true, 0);
    controller = null;
    station = edited;
  }

  private void save(boolean stopped, double unsavedS) {
    disk = new Saved(controller.retained(), boot(), stopped, unsavedS).encode();
  }

  private Boot boot() {
    return new Boot("boot " + boots, nowS - poweredS);
  }

  @Override
  public List<Alert> alerts() {
    return alerts;
  }

  @Override
  public String reason() {
    return controller == null ? "The box is down." : state.reason();
  }
}
