package org.pumpctl.cli.commissioning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/** Whether a bus on one of the Pi's own UARTs reaches the header, and has that UART to itself. */
public record UartChecks(SystemFiles files) {
  private static final String MINI_UART = "ttyS0";
  private static final String FIRST_UART = "ttyAMA0";

  /** On a Pi 5 it is the three-pin connector for debugging. */
  private static final String DEBUG_UART = "ttyAMA10";

  public List<Finding> run(Station station) {
    List<Finding> findings = new ArrayList<>();
    station.wiring().buses().forEach((name, bus) -> findings.addAll(of(name, bus)));
    station.sensors().forEach(sensor -> findings.addAll(of(sensor.name(), sensor.input())));
    return findings;
  }

  private List<Finding> of(String name, Wiring.@Nullable Element element) {
    Wiring.SerialBus line = element == null ? null : element.serialLine();
    String model = files.text("/proc/device-tree/model");
    if (line == null
        || !model.startsWith("Raspberry Pi")
        || !files.realName(line.port()).matches("serial\\d|ttyS0|ttyAMA\\d+")) {
      return List.of();
    }

    List<Finding> troubles = troubles("UART of " + name, line, model);
    return troubles.isEmpty()
        ? List.of(Finding.ok("UART of " + name, line.port() + " is free for the bus"))
        : troubles;
  }

  private List<Finding> troubles(String subject, Wiring.SerialBus line, String model) {
    String uart = files.realName(line.port());
    boolean fifth =
        files.text("/proc/device-tree/compatible").contains("bcm2712")
            || model.matches("(?s)Raspberry Pi (Compute Module )?5.*");
    if (!files.exists(line.port())) {
      return List.of(
          Finding.fail(
              subject, line.port() + " is not turned on", add(linesToTurnOn(uart, fifth))));
    }
    if (fifth && (uart.equals(DEBUG_UART) || uart.equals(MINI_UART))) {
      return List.of(
          Finding.fail(
              subject,
              line.port()
                  + " is "
                  + (uart.equals(DEBUG_UART) ? "the debug connector" : "Bluetooth's")
                  + " on a Pi 5, and not on GPIO 14 and 15",
              "use port = \"/dev/ttyAMA0\"; " + add("dtparam=uart0=on")));
    }
    String primary = files.realName("/dev/serial0");
    if (!fifth && isBluetooths(uart, primary)) {
      return List.of(
          Finding.fail(
              subject,
              line.port() + " is wired to Bluetooth, and not to GPIO 14 and 15",
              uart.equals(MINI_UART) ? "use port = \"/dev/serial0\"" : freeTheFullUart()));
    }
    List<Finding> found = new ArrayList<>();
    if (uart.equals(MINI_UART)) {
      boolean parity = line.parity() != Wiring.Parity.NONE;
      found.add(
          new Finding(
              parity ? Finding.Level.FAIL : Finding.Level.WARN,
              subject,
              line.port()
                  + " is the mini UART, which "
                  + (parity ? "has no parity" : "is apt to lose bytes"),
              freeTheFullUart()));
    }
    if (hasConsole(uart, primary)) {
      found.add(
          Finding.fail(
              subject,
              line.port() + " is also the login console, which would talk to the devices",
              "remove console=serial0,115200 from /boot/firmware/cmdline.txt, and reboot"));
    }
    if (line.direction() != Wiring.Direction.ADAPTER
        && uart.equals(FIRST_UART)
        && files
            .bootLines()
            .noneMatch(
                each -> each.matches("gpio=[\\d,-]*1[67][\\d,-]*=a3|dtoverlay=uart0.*ctsrts.*"))) {
      found.add(
          Finding.warn(
              subject,
              "config.txt does not bring its RTS out on GPIO 17",
              add(fifth ? "dtoverlay=uart0-pi5,ctsrts" : "gpio=17=a3")));
    }
    return found;
  }

  /** Bluetooth has whichever of the first two UARTs is not the header's. */
  private boolean isBluetooths(String uart, String primary) {
    if (!uart.equals(FIRST_UART) && !uart.equals(MINI_UART)) {
      return false;
    }
    return files.exists("/dev/serial0")
        ? !uart.equals(primary)
        : uart.equals(files.realName("/dev/serial1"));
  }

  private boolean hasConsole(String uart, String primary) {
    return Stream.of(files.text("/proc/cmdline").split("\\s+"))
        .filter(word -> word.startsWith("console="))
        .map(word -> word.replaceAll("console=|,.*", ""))
        .anyMatch(console -> uart.equals(console.equals("serial0") ? primary : console));
  }

  private static String linesToTurnOn(String uart, boolean fifth) {
    if (uart.matches("ttyAMA[1-5]")) {
      return "dtoverlay=uart" + uart.substring("ttyAMA".length()) + (fifth ? "-pi5" : "");
    }
    return fifth ? "dtparam=uart0=on" : "enable_uart=1 and dtoverlay=disable-bt";
  }

  private static String freeTheFullUart() {
    return "run sudo systemctl disable hciuart; " + add("enable_uart=1 and dtoverlay=disable-bt");
  }

  private static String add(String lines) {
    return "add " + lines + " to /boot/firmware/config.txt, and reboot";
  }
}
