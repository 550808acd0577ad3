package org.pcst.runtime.internal;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BooleanSupplier;

/** Interrupts native code: once a condition holds, it repeats an action until it is closed. */
public final class Watchdog implements AutoCloseable {
  private static final long PERIOD_MILLIS = 20;

  private final Timer timer = new Timer("pcst-watchdog", true);
  private boolean closed;

  public Watchdog(BooleanSupplier condition, Runnable action) {
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            if (condition.getAsBoolean()) {
              fire(action);
            }
          }
        },
        0,
        PERIOD_MILLIS);
  }

  /** Once this returns the action is not running, and never runs again. */
  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
  }

  private synchronized void fire(Runnable action) {
    if (!closed) {
      action.run();
    }
  }
}
