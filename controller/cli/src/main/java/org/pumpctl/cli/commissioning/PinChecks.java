package org.pumpctl.cli.commissioning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.panel.PanelOutput;

/**
 * Whether the relays on the Pi's pins stay open while it boots, and after the controller has died.
 */
public record PinChecks(SystemFiles files) {
  private static final int LAST_PULLED_HIGH = 8;
  private static final int UART_TX = 14;

  public List<Finding> run(Station station) {
    List<Finding> findings = new ArrayList<>();
    for (Pump pump : station.pumps()) {
      check(pump.name(), "runs the pump", Objects.requireNonNull(pump.output()).run(), findings);
      PumpOptions.Unloader unloader = pump.options().unloader();
      if (unloader != null) {
        check(pump.name() + "'s unloader", "opens the valve", unloader.valve(), findings);
      }
    }
    for (PanelOutput output : station.panel().outputs()) {
      check(output.name(), "gives a false signal", output.relay(), findings);
    }
    if (!findings.isEmpty()) {
      findings.add(strictness());
    }
    return findings;
  }

  private static void check(
      String name, String effect, Wiring.Output output, List<Finding> findings) {
    if (output instanceof Wiring.PinRelay relay) {
      findings.add(bootLevel("boot level of " + name, effect, relay.line()));
    }
  }

  private static Finding bootLevel(String subject, String effect, Wiring.Gpio line) {
    String pin = "GPIO " + line.pin();
    if (line.pin() == UART_TX) {
      return Finding.fail(
          subject,
          pin + " is the serial console's, and changes level during the boot",
          "move the relay to another pin");
    }
    boolean high = line.pin() <= LAST_PULLED_HIGH;
    String pulled = pin + " is pulled " + (high ? "high" : "low") + " at power-up, which ";
    return high != line.activeHigh()
        ? Finding.ok(subject, pulled + "leaves the relay open")
        : Finding.fail(
            subject,
            pulled + "closes the relay and " + effect + ", unless its board pulls harder",
            high
                ? "move it to one of GPIO 16 to 27, or fit 4.7 kohm to ground"
                : "move it to one of GPIO 4 to 8, or fit 4.7 kohm to 3.3 V");
  }

  /** The Pi 5 has its own driver for the header, beside the older one. */
  private Finding strictness() {
    String subject = "strict_gpiod";
    String persists =
        files.text(
            "/sys/module/pinctrl_rp1/parameters/persist_gpio_outputs",
            "/sys/module/pinctrl_bcm2835/parameters/persist_gpio_outputs");
    boolean asked =
        files
            .bootLines()
            .anyMatch(line -> line.matches("dtparam=(.*,)?strict_gpiod(=(on|1|true|yes))?(,.*)?"));
    if (persists.equals("N") || (persists.isEmpty() && asked)) {
      return Finding.ok(
          subject,
          persists.isEmpty()
              ? "is in config.txt"
              : "a dead program's pins go back to being inputs");
    }
    return Finding.fail(
        subject,
        "a relay may stay closed after its program has died",
        asked
            ? "reboot, as config.txt already asks for it"
            : "add dtparam=strict_gpiod to /boot/firmware/config.txt, and reboot");
  }
}
