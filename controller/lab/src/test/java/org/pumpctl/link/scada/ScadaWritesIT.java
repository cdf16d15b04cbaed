package org.pumpctl.link.scada;

import static org.junit.jupiter.api.Assertions.*;
import static org.pumpctl.lab.Await.eventually;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.Launcher;
import org.pumpctl.link.mqtt.Mosquitto;

/** A BMS, played by mbpoll, commands the building's booster. */
@Timeout(300)
class ScadaWritesIT {
  private final int port = Mosquitto.freePort();
  private final Path state = Examples.folder();
  private final Path file = Examples.file("building", "1502", "" + port);

  private static String output(ProcessBuilder command) {
    try {
      return new String(
          command.redirectErrorStream(true).start().getInputStream().readAllBytes(),
          StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private String mbpoll(String arguments) {
    return output(
        new ProcessBuilder(("mbpoll -1 -0 -B -o 10 -p " + port + " " + arguments).split(" ")));
  }

  private void write(String register, String values, String outcome) {
    String said = mbpoll("-r " + register + " 127.0.0.1 " + values);
    assertTrue(said.contains(outcome), said);
  }

  private String pumpctl(String... words) {
    return output(Launcher.prepare(state, words));
  }

  @Test
  void writesAreCheckedAndGoOnRecordOnceAndCanBeTurnedOff() throws Exception {
    Process station =
        Launcher.prepare(state, "run", "--simulate", file.toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      eventually("it serves", () -> mbpoll("-r 32 127.0.0.1").contains("[32]: \t1"));
      for (int repeat = 0; repeat < 3; repeat++) {
        write("16 -t 4:int", "5200", "Written 1");
        write("32", "0", "Written 1");
        write("121", "2", "Written 1");
      }
      // The band has come along.
      assertTrue(
          Files.readString(file)
              .matches("(?s).*setpoint = \"5.2 bar\"\nstart = \"4.9 bar\"\nstop = \"5.6 bar\".*"),
          Files.readString(file));
      String status = pumpctl("status");
      assertTrue(
          status.contains("Disabled by a command") && status.contains("p2 is switched off"),
          status);
      write("16 -t 4:int", "6900", "Illegal data value");
      write("17", "5000", "Illegal data address");
      write("121", "3", "Illegal data value");
      write("141", "0", "Illegal data address");
      write("31", "0 1", "Illegal data address");
      write("32", "1 1", "Written 2");
      String history = pumpctl("history", "--events", "50");
      for (String deed :
          List.of("disabled the station", "enabled the station", "switched p2 off")) {
        assertEquals(1, history.split("SCADA at 127.0.0.1 " + deed, -1).length - 1, history);
      }
      pumpctl("set", "scada.writes", "false");
      write("32", "0", "Illegal function");
    } finally {
      station.destroy();
      station.waitFor();
    }
  }
}
