package org.pcst.runtime.internal.report;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.pcst.runtime.internal.Watchdog;

/** Redraws progress on one line of a terminal, and erases it at the end. */
final class LiveLine implements AutoCloseable {
  static final Duration PERIOD = Duration.ofMillis(200);

  private final PrintWriter terminal;
  private final long start = System.nanoTime();
  private final Watchdog ticker;
  private volatile String state = "";
  private int drawn;

  LiveLine(PrintWriter terminal, Duration patience) {
    this.terminal = terminal;
    // Work that ends soon is not drawn at all.
    ticker =
        new Watchdog(
            () -> System.nanoTime() - start > patience.toNanos(),
            () ->
                draw(
                    String.format(
                        Locale.ROOT, "%.1f s  %s", (System.nanoTime() - start) / 1e9, state)),
            PERIOD);
  }

  void show(String text) {
    state = text;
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
