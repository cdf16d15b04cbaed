package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.socket.RequestHandler;
import org.pumpctl.cli.live.Assignments;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.LongRun;
import org.pumpctl.lab.Mutator;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;

/** No command line and no request to the socket gets further than an error message. */
@Timeout(300)
@LongRun
class CommandFuzzTest {
  @Test
  void commandLines() {
    Shell shell = new Shell();
    List<String> lines =
        List.of(
            "set control.start \"3 m\" --try 10min",
            "hand p1 --speed 80% --for 2min",
            "history --days 3 --csv",
            "calibrate level --gauge 1m",
            "watch --span 2h",
            "keys control",
            "get control.start");
    Mutator.fuzz(
        5,
        1500,
        lines,
        line -> {
          Shell.Result result = shell.run((Object[]) Shell.words(line));
          assertFalse(
              result.err().contains("\tat ") || result.err().contains("\u001b"), result.err());
          if (result.code() == 2) {
            throw new BadInput(result.err());
          }
        });
  }

  @Test
  void keysAndValues() {
    Bench sump = new Bench(20, "sump");
    List<String> lines =
        List.of(
            "control.start 1.3 m control.stop=0.6m",
            "pumps.p1.max_starts_per_hour 12",
            "protection.dry_run_rests ['1s','2s']",
            "tariff.07:00 0.3",
            "protection.high_level default",
            "sensors.level.gain 1,01");
    Mutator.fuzz(
        6,
        3000,
        lines,
        line -> {
          CompletableFuture<State> first =
              sump.transfer.transferTo(
                  sump.editor.preview(Assignments.parse(List.of(Shell.words(line)))));
          assertEquals(sump.scan(), first.getNow(null));
        });
  }

  @Test
  void requests() {
    Bench sump = new Bench(20, "sump");
    Historian historian = new Historian(sump.folder, notice -> {});
    RequestHandler handler =
        new RequestHandler(
            sump.orderQueue, () -> CompletableFuture.completedFuture(""), sump.editor, historian);

    sump.listeners.addAll(List.of(historian, handler));
    sump.run(10);
    List<String> requests =
        Stream.of(
                "{'command':'get','key':'control.start'}",
                "{'command':'trend','span_s':600}",
                "{'command':'history','list':'days','count':7,'after':0}",
                "{'command':'history','list':'events','count':7,'after':1}",
                "{'command':'calibrate','sensor':'level','step':'first','gauge':'1 m'}")
            .map(text -> text.replace('\'', '"'))
            .toList();
    Mutator.fuzz(
        7,
        5000,
        requests,
        text ->
            assertTrue(handler.apply(Members.parse(text), "tester").toString().contains("state")));
    assertThrows(BadInput.class, () -> Members.parse("[".repeat(500_000)));
    historian.close(Set.of());
    historian.history().close();
  }
}
