package org.pcst.runtime.internal.natives;

import org.jspecify.annotations.Nullable;

/** Carries an exception across native code: caught in a callback, thrown after the solve. */
public final class Failure {
  private volatile @Nullable Throwable first;

  /** Runs a callback's body, and returns whether it completed. */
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
