package org.pcst.runtime.internal.report;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.pcst.runtime.Progress;

/** Redraws a solve's progress on one line of a terminal, and erases it at the end. */
final class LiveLine implements AutoCloseable {
  private static final long PERIOD_MILLIS = 200;

  private final PrintWriter terminal;
  private final long start = System.nanoTime();
  private final Timer timer = new Timer("pcst-progress", true);
  private volatile String state = "";
  private int drawn;
  private boolean closed;

  LiveLine(PrintWriter terminal) {
    this.terminal = terminal;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            draw(
                String.format(Locale.ROOT, "%.1f s  %s", (System.nanoTime() - start) / 1e9, state));
          }
        },
        PERIOD_MILLIS,
        PERIOD_MILLIS);
  }

  void show(Progress progress) {
    state = Summary.standing(progress);
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    if (drawn > 0) {
      draw("");
    }
    closed = true;
  }

  private synchronized void draw(String text) {
    if (!closed) {
      terminal.print(text + " ".repeat(Math.max(0, drawn - text.length())) + "\r");
      terminal.flush();
      drawn = text.length();
    }
  }
}
