package org.pumpctl.box.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;

class PrivacyTest {
  private static final String SECRET = "[notify]\nurl = \"https://a.example/horse\"\n";

  private final Path folder = Examples.folder();

  private static String mode(Path path) throws IOException {
    return Integer.toOctalString((Integer) Files.getAttribute(path, "unix:mode") & 07777);
  }

  private Path file(String name, String text, int mode) throws IOException {
    return Files.setAttribute(Files.writeString(folder.resolve(name), text), "unix:mode", mode);
  }

  @Test
  void aStationFileIsClosedOnceItHasASecretAndNeverOpened() throws IOException {
    Path file = file("station.toml", "", 0664);
    Disk.rewrite(file, "url = \"tcp://a:1883\" # see https://a.example/manual".getBytes(UTF_8));
    Privacy.closeStationFile(file);
    assertEquals("664", mode(file));
    Disk.rewrite(file, SECRET.getBytes(UTF_8));
    assertEquals("660", mode(file));
    Disk.rewrite(file("station.toml", "", 0600), SECRET.getBytes(UTF_8));
    assertEquals("600", mode(file));
    Privacy.closeStationFile(file("station.toml", SECRET.replace("\"", ""), 0644));
    assertEquals("640", mode(file));
  }

  @Test
  void aServiceThatReadItAsOneOfTheOthersKeepsAccess() throws IOException {
    Path file = file("station.toml", SECRET, 0604);
    assumeTrue(Files.getOwner(file).getName().equals("root"), "only root gives a file away");
    Privacy.closeBesideService(file, "daemon");
    assertEquals("daemon", Files.readAttributes(file, PosixFileAttributes.class).group().getName());
    assertEquals("640", mode(file));
  }

  @Test
  void closingTheStateLeavesWhatIsNotOursAndTheFoldersGroupBit() throws IOException {
    Path stations = Files.createDirectory(folder.resolve("stations"));
    Files.setAttribute(stations, "unix:mode", 02775);
    Path foreign = file("notes", "", 0644);
    Files.createSymbolicLink(stations.resolve("link"), foreign);
    Path own = file("stations/state.json", "", 0606);
    new StateFolder(folder).closeToOthers();
    assertEquals("2770 640 644", mode(stations) + " " + mode(own) + " " + mode(foreign));
  }
}
