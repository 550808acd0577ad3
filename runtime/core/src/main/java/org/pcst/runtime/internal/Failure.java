package org.pcst.runtime.internal;

import org.jspecify.annotations.Nullable;

/** Carries an exception out of a callback or a thread, to be thrown after the solve. */
public final class Failure {
  private volatile @Nullable Throwable first;

  /** Runs a body, and returns whether it completed. */
  public boolean guard(Runnable body) {
    try {
      body.run();
      return true;
    } catch (RuntimeException | Error e) {
      first = first == null ? e : first;
      return false;
    }
  }

  public boolean happened() {
    return first != null;
  }

  public void rethrow() {
    if (first instanceof RuntimeException exception) {
      throw exception;
    }
    if (first instanceof Error error) {
      throw error;
    }
  }
}
