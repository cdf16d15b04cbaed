package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.drive.Drive;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.modbus.Poller;
import org.pumpctl.model.config.ProfileFiles;

/**
 * Each shipped profile against a strict model of its drive, which was written from the makers'
 * documented behaviour and reads nothing from the profile. Both run on the test's clock.
 */
class DriveProfilesIT {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @MethodSource("makes")
  @interface ForEachMake {}

  private static final Map<String, Integer> STOP_WORDS =
      Map.ofEntries(
          Map.entry("abb-acq580", 0x047E),
          Map.entry("abb-acs580", 0x047E),
          Map.entry("danfoss-fc51", 0x043C),
          Map.entry("danfoss-fc202", 0x043C),
          Map.entry("delta-ms300", 1),
          Map.entry("durapulse-gs20", 1),
          Map.entry("fuji-frenic", 0),
          Map.entry("hitachi-wj200", 0),
          Map.entry("invertek-e3", 0),
          Map.entry("invt-gd20", 5),
          Map.entry("schneider-atv320", 7),
          Map.entry("siemens-v20", 0x047E),
          Map.entry("weg-cfw500", 0x0016),
          Map.entry("yaskawa-ga500", 0),
          Map.entry("yaskawa-v1000", 0));

  @TempDir Path folder;
  private Peer peer;
  private Poller poller;
  private Drive drive;
  private double nowS;
  private final Clock clock =
      new Clock() {
        @Override
        public double nowS() {
          return nowS;
        }

        @Override
        public void pause(double seconds) {
          nowS += seconds;
          peer.ask("advance " + seconds);
        }
      };

  static Set<String> makes() {
    assertEquals(STOP_WORDS.keySet(), ProfileFiles.shipped().keySet());
    return ProfileFiles.shipped().keySet();
  }

  private void connect(String make) {
    peer = new Peer(Peer.Transport.TCP, folder, "--manual-clock", "1=" + make);
    poller = new Poller(peer.link(0.3), clock);
    drive =
        new Drive(
            ProfileReader.read(ProfileFiles.shipped().get(make)).protocol(), 50, clock, () -> {});
    poller.unit(1).attach(drive);
  }

  @AfterEach
  void theDriveWasNeverAbused() {
    try (Peer used = peer) {
      assertEquals(List.of(), used.ask("drive 1").get("abuse"));
    }
  }

  private PumpStatus poll(double forS) {
    for (double endS = nowS + forS; nowS < endS; clock.pause(0.2)) {
      poller.round(() -> false);
    }
    return drive.status().orElseThrow();
  }

  private void startAt(double speed) {
    poll(0.5);
    drive.run(speed);
    PumpStatus status = poll(4);
    assertTrue(peer.runs(1) && status.running(), status.toString());
    assertEquals(50 * speed, peer.number("drive 1", "hz"), 0.06);
    assertEquals(speed, status.speed(), 0.002);
  }

  /** The words of the first request. Function 15 writes one as coils, the lowest bit first. */
  private List<?> firstWritten() {
    Map<String, Object> request = peer.requests(1).get(0);
    List<?> values = (List<?>) request.get("values");
    return request.get("fc").equals(15)
        ? List.of(IntStream.range(0, values.size()).map(i -> (int) values.get(i) << i).sum())
        : values;
  }

  /** The link's back-off runs on real time. */
  private void dropTheConnection() {
    peer.ask("hang-up");
    poller.round(() -> false);
    assertEquals(PumpStatus.Health.LOST, drive.status().orElseThrow().health());
    peer.requests(1);
    Clock.SYSTEM.pause(0.15);
  }

  @ForEachMake
  void startsChangesSpeedAndStops(String make) {
    connect(make);
    startAt(0.8);
    drive.run(0.613);
    PumpStatus status = poll(4);
    assertEquals(30.65, peer.number("drive 1", "hz"), 0.06);
    DriveProfile.Readings readings =
        ProfileReader.read(ProfileFiles.shipped().get(make)).protocol().readings();
    assertEquals(
        readings.power() == null ? Double.NaN : 1000 * peer.number("drive 1", "kw"),
        status.powerW(),
        60);
    assertEquals(
        readings.current() == null ? Double.NaN : peer.number("drive 1", "amps"),
        status.currentA(),
        0.06);
    assertEquals("", status.cause());
    drive.stop();
    status = poll(3);
    assertFalse(peer.runs(1) || status.running());
    assertEquals(0, status.speed());
    startAt(1);
    assertEquals(2, peer.number("drive 1", "starts"));
    assertEquals(
        List.of(),
        peer.requests(1).stream().filter(request -> !request.get("exception").equals(0)).toList());
  }

  @ForEachMake
  void tripsAndIsResetTwiceAndNeverRestartsOfItsOwnAccord(String make) {
    connect(make);
    for (int trip = 1; trip <= 2; trip++) {
      startAt(0.9);
      peer.ask("trip 1");
      assertEquals(PumpStatus.Health.TRIPPED, poll(3).health());
      drive.reset();
      poll(4);
      assertEquals(false, peer.ask("drive 1").get("tripped"));
      assertEquals(trip, peer.number("drive 1", "starts"));
      drive.stop();
      assertEquals(PumpStatus.Health.HEALTHY, poll(0.5).health());
    }
    startAt(0.7);
  }

  @ForEachMake
  void aFaultThatStaysGetsOneResetForEachRequest(String make) {
    connect(make);
    peer.ask("trip 1 7 stuck");
    poll(1);
    drive.reset();
    assertEquals(PumpStatus.Health.TRIPPED, poll(20).health());
    assertEquals(1, peer.number("drive 1", "resets"));
    peer.ask("heal 1");
    drive.reset();
    assertEquals(PumpStatus.Health.HEALTHY, poll(4).health());
  }

  @ForEachMake
  void theFirstWordIsStopEvenIfRunIsAlreadyWanted(String make) {
    connect(make);
    peer.ask("spin 1 50");
    drive.run(1);
    poller.round(() -> false);
    assertEquals(List.of(STOP_WORDS.get(make)), firstWritten());
    assertFalse(peer.runs(1));
  }

  @ForEachMake
  void pollingFeedsTheCommLossTimerAndSilenceTripsIt(String make) {
    connect(make);
    peer.ask("comm-loss 1 0.5");
    assertEquals(PumpStatus.Health.HEALTHY, poll(5).health());
    startAt(0.8);
    assertTrue(poll(20).running());
    clock.pause(1);
    assertEquals(PumpStatus.Health.TRIPPED, poll(0.5).health());
  }

  @ForEachMake
  void aDroppedConnectionIsRiddenThroughWhileTheMotorTurns(String make) {
    connect(make);
    startAt(0.8);
    dropTheConnection();
    poll(0.7);
    assertEquals(List.of(STOP_WORDS.get(make)), firstWritten());
    assertTrue(peer.runs(1) && peer.number("drive 1", "hz") > 20);
  }

  @ForEachMake
  void aMotorThatCameToRestWaitsForANewStart(String make) {
    connect(make);
    startAt(0.8);
    peer.ask("power-cycle 1");
    dropTheConnection();
    assertEquals(PumpStatus.Health.LOST, poll(5).health());
    assertFalse(peer.runs(1));
    drive.stop();
    startAt(0.8);
  }

  @ParameterizedTest
  @CsvSource({
    "schneider-atv320, 17, motor overload (fault code 17)",
    "yaskawa-v1000, 33, loss of Modbus (fault code 33)",
    "invt-gd20, 10, undervoltage (fault code 10)",
    "siemens-v20, 72, loss of Modbus (fault code 72)",
    "delta-ms300, 21, drive overload (fault code 21)",
    "durapulse-gs20, 58, loss of Modbus (fault code 58)",
    "invertek-e3, 50, loss of Modbus (fault code 50)",
    "yaskawa-ga500, 7, overcurrent (fault code 7)",
    "fuji-frenic, 6, fault code 6",
    "weg-cfw500, 228, ''",
    "hitachi-wj200, 5, fault code 5",
    "abb-acs580, 1, ''"
  })
  void aTripIsPutIntoWords(String make, int code, String words) {
    connect(make);
    peer.ask("trip 1 " + code);
    assertEquals(words, poll(0.1).cause());
  }
}
