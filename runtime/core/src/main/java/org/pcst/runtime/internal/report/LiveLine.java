package org.pcst.runtime.internal.report;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.pcst.runtime.Progress;
import org.pcst.runtime.internal.Watchdog;

/** Redraws a solve's progress on one line of a terminal, and erases it at the end. */
final class LiveLine implements AutoCloseable {
  private static final Duration PERIOD = Duration.ofMillis(200);

  private final PrintWriter terminal;
  private final long start = System.nanoTime();
  private final Watchdog ticker;
  private volatile String state = "";
  private int drawn;

  LiveLine(PrintWriter terminal) {
    this.terminal = terminal;
    // A solve that ends within one period is not drawn at all.
    ticker =
        new Watchdog(
            () -> System.nanoTime() - start > PERIOD.toNanos(),
            () ->
                draw(
                    String.format(
                        Locale.ROOT, "%.1f s  %s", (System.nanoTime() - start) / 1e9, state)),
            PERIOD);
  }

  void show(Progress progress) {
    state = Summary.standing(progress);
  }

  @Override
  public void close() {
    ticker.close();
    if (drawn > 0) {
      draw("");
    }
  }

  private void draw(String text) {
    terminal.print(text + " ".repeat(Math.max(0, drawn - text.length())) + "\r");
    terminal.flush();
    drawn = text.length();
  }
}
