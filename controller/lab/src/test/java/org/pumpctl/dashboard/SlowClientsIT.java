package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pumpctl.lab.Examples;

/** The server's limits are set once for a process, so this needs a process of its own. */
class SlowClientsIT {
  @Test
  void slowAndSilentClientsHoldUpNobodyAndAreDropped() throws IOException {
    try (RunningDashboard dashboard = RunningDashboard.start(Examples.folder())) {
      List<Socket> idlers = new ArrayList<>();
      for (int i = 0; i < 100; i++) {
        Socket idler =
            new Socket(InetAddress.getLoopbackAddress(), URI.create(dashboard.url()).getPort());
        idlers.add(idler);
        idler.setSoTimeout(60_000);
        idler
            .getOutputStream()
            .write((i % 2 == 0 ? "" : "GET / HTTP/1.1\r\nHo").getBytes(StandardCharsets.UTF_8));
      }
      assertEquals("this box", dashboard.overview().text("source"));
      for (Socket idler : idlers) {
        try (idler) {
          assertEquals(-1, idler.getInputStream().read());
        }
      }
    }
  }
}
