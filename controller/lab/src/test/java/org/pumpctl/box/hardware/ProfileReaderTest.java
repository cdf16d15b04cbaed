package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.link.Request;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.config.ProfileFiles;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.text.BadInput;

class ProfileReaderTest {
  @TempDir Path folder;

  private Path edited(String name, String from, String to) throws IOException {
    String text = Files.readString(ProfileFiles.shipped().get("delta-ms300"));
    assertTrue(text.contains(from), from);
    Files.createDirectories(folder.resolve("drives"));
    return Files.writeString(folder.resolve("drives/" + name + ".toml"), text.replace(from, to));
  }

  @Test
  void everyShippedProfileNamesItsCommLossSettingsAndItsDoubts() {
    assertEquals(15, ProfileFiles.shipped().size());
    for (Path file : ProfileFiles.shipped().values()) {
      Profile profile = ProfileReader.read(file);
      assertTrue(profile.settings().stream().anyMatch(Profile.Setting::commLoss), profile.name());
      assertFalse(profile.unconfirmed().isEmpty(), profile.name());
    }
  }

  @Test
  void aTechniciansOwnProfileIsFoundBesideTheStation() throws IOException {
    edited("acme", "Delta MS300", "Acme 9");
    Path station =
        Files.copy(Examples.file("tower", "delta-ms300", "acme"), folder.resolve("tower.toml"));
    assertEquals(
        List.of("Acme 9"),
        ProfileReader.readAll(StationReader.read(station).value()).values().stream()
            .map(Profile::name)
            .toList());
  }

  @Test
  void aWordOnCoilsGoesOutAsInDanfossOwnExample() {
    DriveProfile profile =
        ProfileReader.read(ProfileFiles.shipped().get("danfoss-fc51")).protocol();
    Field word = profile.reference().field();
    List<Integer> coils = new ArrayList<>(word.encode(profile.start().get(0).word().value()));
    coils.addAll(word.encode(0x1999));
    ModbusRequest start = new Request.Write(word.table(), 0, coils, false).message();
    assertEquals(15, start.getFunctionCode());
    assertEquals("00000020047c049919", HexFormat.of().formatHex(start.getMessage()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stop = 0x0001                | stpo = 0x0001             | did you mean stop?
          stop = 0x0001                | stop = 0x10000            | control.stop: must be a whole number from 0 to 65535
          start = [{ word = 0x0012 }]  | start = [{ word = 1 }]    | must end with the word that runs the motor
          start = [{ word = 0x0012 }]  | start = 0x0012            | control.start: must be tables in brackets
          start = [{ word = 0x0012 }]  | start = [{ wort = 18 }]   | control.start[1].wort: is not a known key
          register = 0x2001            | register = 0x2005         | needs the reference in the register after
          is = [1, 3]                  | is = [1, 4]               | bits outside the mask
          "0.001 kW"                   | "0.001 Hz"                | a power is needed here
          "0.001 kW"                   | "0 kW"                    | must be above zero
          tripped = {                  | # tripped = {             | status.tripped.register: is missing
          format = 1                   | format = 2                | a later format needs a later pumpctl
          """)
  void aSlipIsReportedWithItsPlace(String from, String to, String message) throws IOException {
    Path file = edited("slip", from, to);
    String errors = assertThrows(BadInput.class, () -> ProfileReader.read(file)).getMessage();
    assertTrue(errors.contains(message) && errors.startsWith(file + ":"), errors);
  }
}
