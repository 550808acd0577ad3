package org.pcst.runtime.internal.exact;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;

/** One of the methods of a {@link Portfolio}. It works in short steps, and counts their work. */
interface Effort {
  /** One thread's part in it. */
  @FunctionalInterface
  interface Hand extends AutoCloseable {
    /** Returns the work done, in steps of a few nanoseconds; 0 if there is none to do just now. */
    long step();

    @Override
    default void close() {}
  }

  /** Returns how much of the work it should get, beside the others; 0 while it should get none. */
  double weight();

  /**
   * Returns work to charge before its first step, so that others go first if that is a long one.
   */
  default long deposit() {
    return 0;
  }

  Hand join(Worker worker);

  /** Returns a hand for steps that only one thread at a time may take. */
  static Hand alone(AtomicBoolean busy, LongSupplier step) {
    return () -> {
      if (busy.getAndSet(true)) {
        return 0;
      }
      try {
        return step.getAsLong();
      } finally {
        busy.set(false);
      }
    };
  }
}
