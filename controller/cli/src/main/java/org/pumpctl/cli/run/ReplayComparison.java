package org.pumpctl.cli.run;

import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.recorder.DecisionText;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.Text;

/**
 * Compares each replayed state with what the live controller decided, and reports each difference.
 */
final class ReplayComparison {
  /** A stretch of scans in which neither side changed, and the two differed. */
  private record Difference(int line, double fromS, String live, String replayed) {}

  private final ObjIntConsumer<String> warnings;
  private @Nullable String live;
  private @Nullable Difference open;
  private double lastS;
  private boolean differed;

  /** The warnings come with their line in the recording. */
  ReplayComparison(ObjIntConsumer<String> warnings) {
    this.warnings = warnings;
  }

  /** A recording gives the live decision only where it changes. */
  void expect(@Nullable String decision) {
    live = decision == null ? live : decision;
  }

  void compare(State state, int line) {
    if (live == null) {
      return;
    }
    String replayed = DecisionText.of(state);
    lastS = state.inputs().timeS();
    if (open != null && !(open.live().equals(live) && open.replayed().equals(replayed))) {
      close();
    }
    if (open == null && !DecisionText.agree(live, replayed)) {
      open = new Difference(line, lastS, live, replayed);
    }
  }

  /** Reports a difference that still stands. */
  void close() {
    if (open != null) {
      warnings.accept(
          "here the live controller had "
              + Text.printable(open.live())
              + ", and the replay has "
              + open.replayed()
              + ", for "
              + Text.duration(lastS - open.fromS())
              + (differed
                  ? ""
                  : "; the readings do not respond to the replay, so later differences may follow from this one"),
          open.line());
      differed = true;
    }
    open = null;
  }

  boolean differed() {
    return differed;
  }

  /** Adds the live decision to the state that was compared last. */
  Json beside(Json state) {
    return state.put("live", live).put("differs", open != null);
  }
}
