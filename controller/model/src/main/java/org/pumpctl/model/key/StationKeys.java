package org.pumpctl.model.key;

import org.pumpctl.model.station.InstallationKind;
import org.pumpctl.model.units.Dimension;

/** The keys of [station], and the file's format. */
public final class StationKeys {
  static final Keys KEYS = new Keys("");

  public static final Key.Whole FORMAT =
      KEYS.key("1, as the file's first key.").usually("needed").whole("format", 1, 9999, -1);
  public static final Key.Text ID =
      KEYS.atRestart("Its name in topics and in the state folder, with no `/`, `+` or `#`.")
          .needed("a short name, as in \"north-well\"")
          .text("station.id");
  public static final Key.Choice<InstallationKind> KIND =
      KEYS.key(
              "`\"sump\"`, `\"lift-station\"`, `\"house-well\"`, `\"borehole\"`, `\"tower\"`, `\"booster\"` or `\"irrigation\"`. It chooses the [typical demand](simulator.md#typical-demand) for `simulate`, and has no effect on control. Irrigation may run for longer before `long-run`. A `start` and `stop` that are the wrong way round for it are an error.")
          .usually("guessed from the pumps and the storage")
          .choice("station.kind", InstallationKind.byWord());
  public static final Key.Quantity SCAN =
      KEYS.atRestart("The time between two decisions, from {least} to {most}.")
          .usually("100 ms in speed mode, else 500 ms")
          .quantity("station.scan", Dimension.TIME, "10 ms", "10 s");
  public static final Key.Text TIMEZONE =
      KEYS.key("Such as `\"Europe/Rome\"`, for the history's days and times, and for the tariff.")
          .usually("the box's")
          .terms("off-peak")
          .text("station.timezone");

  static {
    KEYS.key("The pin for a [watchdog relay](wiring.md#when-the-program-ends).")
        .port("station.heartbeat", PortKeys.GPIO);
  }

  private StationKeys() {}
}
