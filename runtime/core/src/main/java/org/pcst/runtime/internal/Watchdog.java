package org.pcst.runtime.internal;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BooleanSupplier;

/**
 * While a condition holds it repeats an action, such as interrupting native code, until it is
 * closed.
 */
public final class Watchdog implements AutoCloseable {
  private final Timer timer = new Timer("pcst-watchdog", true);
  private boolean closed;

  public Watchdog(BooleanSupplier condition, Runnable action) {
    this(condition, action, Duration.ofMillis(20));
  }

  public Watchdog(BooleanSupplier condition, Runnable action, Duration period) {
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
        period.toMillis());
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
