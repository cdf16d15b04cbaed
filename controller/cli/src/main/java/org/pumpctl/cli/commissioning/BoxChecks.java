package org.pumpctl.cli.commissioning;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.pumpctl.hal.adc.PiPorts;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.price.Market;

/** The watchdog, the clock, and who may use the station's files and devices. */
public record BoxChecks(SystemFiles files) {
  private static final String SERVICE = "pumpctl";

  public Finding watchdog() {
    String subject = "watchdog";
    String folder = "/sys/class/watchdog/watchdog0/";
    if (!files.exists(folder)) {
      return Finding.warn(
          subject,
          "this machine has none, so a hung kernel stays hung",
          "on a Pi, add dtparam=watchdog=on to config.txt, and reboot");
    }
    return files.text(folder + "state").equals("active")
        ? Finding.ok(
            subject, "a hung kernel is rebooted after " + files.text(folder + "timeout") + " s")
        : Finding.warn(
            subject,
            "it is not armed, so a hung kernel stays hung",
            "install the pumpctl package, which arms it, and reboot; a Pi's kernel from before 2024"
                + " refuses its 60 s, so run apt full-upgrade too");
  }

  /** Pumping needs no clock, so nothing here fails. */
  public Finding clock(ZonedDateTime now, boolean synchronised) {
    String reads =
        "reads "
            + now.truncatedTo(ChronoUnit.MINUTES).toLocalDateTime().toString().replace('T', ' ')
            + " in "
            + now.getZone();
    return synchronised
        ? Finding.ok("clock", reads + ", and is synchronised")
        : Finding.warn(
            "clock",
            reads + ", and is not synchronised, so the history's times may be wrong",
            "run sudo timedatectl set-ntp true"
                + (files.exists("/sys/class/rtc/rtc0")
                    ? ", or with no network check the clock's battery"
                    : ", or with no network fit a battery-backed clock"));
  }

  public List<Finding> permissions(Station station, Path file, Path stateFolder) {
    List<Finding> findings = new ArrayList<>();
    findings.add(
        folder(
            "state folder",
            stateFolder,
            "counters and history cannot be saved",
            Finding.Level.FAIL));
    findings.add(
        folder(
            "file's folder",
            Objects.requireNonNull(file.toAbsolutePath().getParent()),
            "set cannot write the station file",
            Finding.Level.WARN));
    deviceFiles(station).forEach(each -> findings.add(deviceFile(each)));
    Market market = station.tariff().market();
    Path prices = market == null ? null : market.file();
    if (prices != null && serviceIsInstalled() && isInAHome(prices)) {
      findings.add(
          Finding.warn(
              "prices.file",
              "is in a home folder, which the service cannot read",
              "keep it in /etc/pumpctl or /var/lib/pumpctl"));
    }
    String spiTrouble = PiPorts.spiTrouble();
    if (spiTrouble != null
        && station.wiring().converters().values().stream().anyMatch(chip -> !chip.chip().onI2c())) {
      findings.add(Finding.fail("SPI", spiTrouble, ""));
    }
    return findings;
  }

  /**
   * The GPIO chip of the header, whose number differs between models and kernels. Where the kernel
   * does not give the labels, any chip stands for it, as all have the same permissions.
   */
  private String headerChip() {
    String listed = "/sys/class/gpio/";
    Stream<String> labelled =
        files.names(listed).stream()
            .filter(chip -> files.text(listed + chip + "/label").contains("pinctrl"))
            .flatMap(chip -> files.names(listed + chip + "/device").stream());
    return Stream.concat(labelled, files.names("/dev").stream())
        .filter(name -> name.matches("gpiochip\\d+"))
        .findFirst()
        .orElse("gpiochip0");
  }

  private static Finding folder(String subject, Path folder, String harm, Finding.Level level) {
    Path nearest = folder;
    while (!Files.exists(nearest) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
      return new Finding(
          level,
          subject,
          nearest + " is not writable, so " + harm,
          "use sudo, or join the pumpctl group and log in again; and see that the card is not read-only");
    }
    long freeMb = nearest.toFile().getUsableSpace() >> 20;
    return freeMb < 100
        ? Finding.warn(subject, "only " + freeMb + " MB are free in " + nearest, "free some space")
        : Finding.ok(subject, folder + " is writable");
  }

  private static Stream<Wiring.DeviceFile> deviceFiles(Station station) {
    Wiring wiring = station.wiring();
    return Stream.of(
            Stream.ofNullable(wiring.heartbeat()),
            station.outputs(),
            station.inputs(),
            wiring.converters().values().stream(),
            wiring.buses().values().stream())
        .<Wiring.Element>flatMap(elements -> elements)
        .flatMap(element -> Stream.ofNullable(element.deviceFile()))
        .distinct();
  }

  private Finding deviceFile(Wiring.DeviceFile file) {
    String name = file.equals(Wiring.DeviceFile.GPIO) ? "/dev/" + headerChip() : file.path();
    PosixFileAttributes node;
    try {
      node = Files.readAttributes(files.path(name), PosixFileAttributes.class);
    } catch (IOException | InvalidPathException e) {
      return Finding.fail(name, "is not there", file.fix());
    }
    String group = node.group().getName();
    if (!Files.isReadable(files.path(name)) || !Files.isWritable(files.path(name))) {
      return Finding.fail(
          name, "you may not use it", "use sudo, or join the group " + group + " and log in again");
    }
    if (serviceIsInstalled() && !serviceMayUse(node)) {
      return Finding.fail(
          name,
          "the service's user may not use it",
          group.equals("root")
              ? "reboot, so that the package's udev rules give it a group"
              : "run sudo usermod -aG " + group + " " + SERVICE);
    }
    return Finding.ok(name, "is there, and may be used");
  }

  private boolean serviceIsInstalled() {
    return files.text("/etc/passwd").lines().anyMatch(line -> line.startsWith(SERVICE + ":"));
  }

  /** These are what the service's ProtectHome hides from it. */
  private static boolean isInAHome(Path file) {
    return Stream.of("/home", "/root", "/run/user")
        .anyMatch(file.toAbsolutePath().normalize()::startsWith);
  }

  private boolean serviceMayUse(PosixFileAttributes node) {
    String group = node.group().getName();
    boolean member =
        group.equals(SERVICE)
            || files
                .text("/etc/group")
                .lines()
                .map(line -> List.of(line.split("[:,]", -1)))
                .anyMatch(line -> line.get(0).equals(group) && line.contains(SERVICE));
    return node.owner().getName().equals(SERVICE)
        || node.permissions().contains(PosixFilePermission.OTHERS_WRITE)
        || (member && node.permissions().contains(PosixFilePermission.GROUP_WRITE));
  }
}
