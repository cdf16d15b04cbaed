package org.pumpctl.cli.design;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.model.hydraulics.Point;

/** When one pump ran. To bound its memory, a long trace joins the runs that lie closest. */
final class OnOffTrace {
  private static final int MOST_RUNS = 2000;

  private record Run(double fromS, double toS) {}

  private List<Run> runs = new ArrayList<>();
  private double onSinceS = Double.NaN;
  private double joinS;

  void add(double timeS, boolean on) {
    if (on && Double.isNaN(onSinceS)) {
      onSinceS = timeS;
    } else if (!on && !Double.isNaN(onSinceS)) {
      append(new Run(onSinceS, timeS));
      onSinceS = Double.NaN;
      while (runs.size() > MOST_RUNS) {
        joinS = Math.max(1, 2 * joinS);
        List<Run> finer = runs;
        runs = new ArrayList<>();
        finer.forEach(this::append);
      }
    }
  }

  private void append(Run run) {
    int last = runs.size() - 1;
    if (last >= 0 && run.fromS() - runs.get(last).toS() < joinS) {
      runs.set(last, new Run(runs.get(last).fromS(), run.toS()));
    } else {
      runs.add(run);
    }
  }

  /** Rests shorter than this are not shown. */
  double joinedS() {
    return joinS;
  }

  /** The corners of a line that is at {@code off}, or one higher while the pump runs. */
  List<Point> steps(double off, double endS) {
    List<Point> points = new ArrayList<>(List.of(new Point(0, off)));
    for (Run run : runs) {
      points.add(new Point(run.fromS(), off + 1));
      points.add(new Point(run.toS(), off));
    }
    if (!Double.isNaN(onSinceS)) {
      points.add(new Point(onSinceS, off + 1));
    }
    points.add(new Point(endS, points.get(points.size() - 1).value()));
    return points;
  }
}
