package org.pcst.runtime;

/**
 * Stops a solve from any thread. The solve returns its best tree and bound with {@link
 * Stop#INTERRUPTED}. Interrupting the solving thread has the same effect.
 */
public final class Cancellation {
  private volatile boolean cancelled;

  public void cancel() {
    cancelled = true;
  }

  public boolean isCancelled() {
    return cancelled;
  }
}
