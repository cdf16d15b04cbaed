package org.pumpctl.cli.commissioning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;

class ChecksTest {
  @TempDir Path root;

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text + "\n");
  }

  private List<Finding> pins(String relay) {
    return new PinChecks(new SystemFiles(root))
        .run(Examples.station("well", "gpio = 17, active = \"high\"", relay));
  }

  @ParameterizedTest
  @CsvSource({
    "17, high, OK",
    "17, low, FAIL",
    "8, high, FAIL",
    "8, low, OK",
    "9, high, OK",
    "14, high, FAIL"
  })
  void aRelayMustBeOpenUnderItsPinsPullAtBoot(int pin, String active, Finding.Level level) {
    Finding finding = pins("gpio = " + pin + ", active = \"" + active + "\"").get(0);
    assertEquals(level, finding.level());
    assertEquals(level == Finding.Level.OK, finding.fix().isEmpty());
  }

  @Test
  void theRunningKernelDecidesWhetherPinsAreStrict() throws IOException {
    String relay = "gpio = 17, active = \"high\"";
    write("boot/firmware/config.txt", "#dtparam=strict_gpiod");
    write("sys/module/pinctrl_bcm2835/parameters/persist_gpio_outputs", "Y");
    assertTrue(pins(relay).get(1).fix().startsWith("add dtparam=strict_gpiod"));
    write("boot/firmware/config.txt", "dtparam=audio=on,strict_gpiod");
    assertTrue(pins(relay).get(1).fix().startsWith("reboot"));
    write("sys/module/pinctrl_bcm2835/parameters/persist_gpio_outputs", "N");
    assertEquals(Finding.Level.OK, pins(relay).get(1).level());
    write("sys/module/pinctrl_rp1/parameters/persist_gpio_outputs", "Y");
    assertEquals(Finding.Level.FAIL, pins(relay).get(1).level());
  }

  @ParameterizedTest
  @CsvSource({"active, 14, OK", "inactive, 15, WARN", "active, 60, OK"})
  void theWatchdogMustBeArmed(String state, String timeout, Finding.Level level)
      throws IOException {
    write("sys/class/watchdog/watchdog0/state", state);
    write("sys/class/watchdog/watchdog0/timeout", timeout);
    assertEquals(level, new BoxChecks(new SystemFiles(root)).watchdog().level());
  }

  @Test
  void aDeviceMustBeThereAndOpenToTheServicesUser() throws IOException {
    write("dev/gpiochip0", "");
    write("etc/passwd", "pumpctl:x:999:999::/var/lib/pumpctl:/usr/sbin/nologin");
    Path chip =
        Files.setPosixFilePermissions(
            root.resolve("dev/gpiochip0"), PosixFilePermissions.fromString("rw-rw----"));
    Supplier<List<Finding>> check =
        () ->
            new BoxChecks(new SystemFiles(root))
                .permissions(
                    Examples.station("well"), root.resolve("s.toml"), chip.resolve("state"));
    assertTrue(check.get().get(0).text().contains("not writable"));
    assertTrue(check.get().get(2).text().contains("service's user"));
    assertTrue(check.get().get(3).fix().contains("turn I2C on"));
    write(
        "etc/group",
        Files.readAttributes(chip, PosixFileAttributes.class).group().getName()
            + ":x:1:pi,pumpctl");
    assertEquals(Finding.Level.OK, check.get().get(2).level());
  }

  @ParameterizedTest
  @CsvSource({"/home/nobody/prices.csv, 1", "/etc/pumpctl/prices.csv, 0"})
  void aPriceFileThatTheServiceCannotReadIsNamed(String file, long warnings) throws IOException {
    write("etc/passwd", "pumpctl:x:999:999::/var/lib/pumpctl:/usr/sbin/nologin");
    List<Finding> findings =
        new BoxChecks(new SystemFiles(root))
            .permissions(
                Examples.station(
                    "tower", "[tariff]", "[prices]\nfile = \"" + file + "\"\n[tariff]"),
                root.resolve("s.toml"),
                root);
    assertEquals(
        warnings, findings.stream().filter(each -> each.subject().equals("prices.file")).count());
  }

  @Test
  void theHeadersChipIsFoundByItsLabel() throws IOException {
    for (int chip : List.of(11, 15)) {
      write("dev/gpiochip" + chip, "");
      write(
          "sys/class/gpio/gpiochip5" + chip + "/label",
          chip == 15 ? "pinctrl-rp1" : "gpio-brcmstb");
      write("sys/class/gpio/gpiochip5" + chip + "/device/gpiochip" + chip + "/dev", "");
    }
    Finding chip =
        new BoxChecks(new SystemFiles(root))
            .permissions(Examples.station("well"), root.resolve("s.toml"), root)
            .get(2);
    assertEquals("/dev/gpiochip15 OK", chip.subject() + " " + chip.level());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 Model B | ttyS0    | serial0 | even | tty1    | FAIL | dtoverlay=disable-bt
          4 Model B | ttyS0    | serial0 | none | tty1    | WARN | dtoverlay=disable-bt
          3 Model B | ttyS0    | ttyAMA0 | even | tty1    | FAIL | wired to Bluetooth
          4 Model B | ttyAMA0  | serial0 | even | ttyAMA0 | FAIL | cmdline.txt
          4 Model B | ttyAMA0  | serial0 | even | serial0 | FAIL | cmdline.txt
          4 Model B | ttyAMA0  | serial0 | even | tty1    | OK   | is free
          4 Model B | ttyAMA0  | ttyAMA3 | even | tty1    | FAIL | dtoverlay=uart3 to
          5 Model B | ttyAMA10 | serial0 | even | tty1    | FAIL | dtparam=uart0=on
          5 Model B | ttyAMA10 | ttyAMA0 | even | serial0 | OK   | is free
          5 Model B | ttyAMA10 | ttyAMA2 | even | tty1    | FAIL | dtoverlay=uart2-pi5
          """)
  void eachModelsUartsAreKnown(
      String model,
      String primary,
      String port,
      String parity,
      String console,
      Finding.Level level,
      String words)
      throws IOException {
    write("proc/device-tree/model", "Raspberry Pi " + model + " Rev 1.0\0");
    write("proc/cmdline", "quiet console=" + console + ",115200 rootwait");
    write("dev/ttyAMA0", "");
    write("dev/" + primary, "");
    Files.createSymbolicLink(root.resolve("dev/serial0"), Path.of(primary));
    List<Finding> findings =
        new UartChecks(new SystemFiles(root))
            .run(
                Examples.station(
                    "booster",
                    "serial/by-id/usb-rs485-port0",
                    port,
                    "\"even\"",
                    '"' + parity + '"'));
    assertEquals(List.of(level), findings.stream().map(Finding::level).toList());
    assertTrue(findings.toString().contains(words), findings.toString());
  }
}
