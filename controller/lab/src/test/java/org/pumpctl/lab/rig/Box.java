package org.pumpctl.lab.rig;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.pumpctl.box.store.Boot;
import org.pumpctl.box.store.SavePolicy;
import org.pumpctl.box.store.Saved;
import org.pumpctl.core.Controller;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Inputs;
import org.pumpctl.core.state.RetainedState;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Plant;

/**
 * pumpctl on its box, which can be stopped or killed, and goes down with its supply. It starts
 * again from what it last saved, through the real save policy and file format.
 */
public class Box implements PlantController {
  public static final double BOOT_S = 25;

  private Station station;

  /** Null while it is down. */
  private Controller controller;

  /** Null where it saves nothing. */
  private SavePolicy policy;

  private State state;
  private byte[] disk;
  private int saves;
  private boolean throttled;
  private int boots;
  private double bootedS = -1000;
  private double startedS;
  private double nowS;
  private double downUntilS;
  private List<Alarm> alerted = List.of();
  private List<Alert> alerts = List.of();
  private Consumer<State> watcher = state -> {};

  public Box(Station station) {
    this(station, RetainedState.NONE);
  }

  public Box(Station station, RetainedState memory) {
    this.station = station;
    controller = new Controller(station, false, memory);
  }

  /** Has it save its state from now on, which a run with no restart is quicker without. */
  public Box saving() {
    policy = new SavePolicy(station);
    saves = 0;
    return this;
  }

  public Box watchedBy(Consumer<State> states) {
    watcher = states;
    return this;
  }

  @Override
  public boolean up(double timeS, Plant plant) {
    nowS = timeS;
    if (!plant.controllerPowered()) {
      downUntilS = timeS;
      cutPower(timeS);
      plant.devices().stopAll();
    }
    if (controller == null && timeS >= downUntilS) {
      controller = new Controller(station, false, recall(timeS));
      policy = policy == null ? null : new SavePolicy(station);
      startedS = timeS;
    }
    return controller != null;
  }

  /** What a process that starts at this time makes of the disk. */
  protected RetainedState recall(double timeS) {
    return disk == null ? RetainedState.NONE : saved().resume(station, boot(timeS));
  }

  /** Each process counts time from its own start. */
  @Override
  public Inputs read(double timeS, Instant clock, Plant plant) {
    return plant.devices().read(timeS - startedS, clock);
  }

  @Override
  public void scan(Inputs inputs, Plant plant) {
    plant.devices().write(step(inputs));
  }

  protected State step(Inputs inputs) {
    state = controller.step(inputs);
    watcher.accept(state);
    if (policy != null) {
      policy.due(state).ifPresent(unsavedS -> save(nowS, false, unsavedS));
    }
    return state;
  }

  private void save(double timeS, boolean stopped, double unsavedS) {
    disk = new Saved(controller.retained(), boot(timeS), stopped, unsavedS).encode();
    throttled = unsavedS > 0;
    saves++;
  }

  private Boot boot(double timeS) {
    return new Boot("boot " + boots, timeS - bootedS);
  }

  /** Ends the process with no last save. The next one starts no sooner than a time. */
  public void kill(double untilS) {
    controller = null;
    downUntilS = Math.max(downUntilS, untilS);
  }

  /** The same, in good order. */
  public void stop(double timeS, double untilS) {
    if (controller != null) {
      save(timeS, true, 0);
    }
    kill(untilS);
  }

  /** The supply is off until a time, and the box then boots. */
  public void cutPower(double untilS) {
    kill(untilS);
    boots++;
    bootedS = downUntilS;
    downUntilS += BOOT_S;
  }

  /** Stops in good order, and starts at the next scan on an edited file with the same devices. */
  public void restart(double timeS, Station edited) {
    stop(timeS, timeS);
    station = edited;
  }

  /** Puts another controller in charge, with no time lost. */
  public void replace(Controller next) {
    controller = next;
  }

  public Controller controller() {
    return controller;
  }

  /** Of the last scan; null before the first. */
  public State state() {
    return state;
  }

  /** What is on the disk. */
  public Saved saved() {
    return Saved.decode(disk);
  }

  /** How often it has saved since {@link #saving}. */
  public int saves() {
    return saves;
  }

  /** Whether the last save warned that later changes might not reach the disk. */
  public boolean throttled() {
    return throttled;
  }

  @Override
  public List<Alert> alerts() {
    if (state != null && !state.alarms().equals(alerted)) {
      alerted = state.alarms();
      alerts =
          alerted.stream()
              .map(alarm -> new Alert(alarm.code().word(), alarm.subject(), alarm.latched()))
              .toList();
    }
    return alerts;
  }

  @Override
  public String reason() {
    return controller == null ? "The box is down." : state.reason();
  }
}
