package org.pcst.runtime.internal.exact;

/** A search whose open branches other threads may take. */
@FunctionalInterface
interface SharedSearch {
  /** One thread's part in it. */
  @FunctionalInterface
  interface Shift extends AutoCloseable {
    /**
     * Takes an open branch and follows it down while it is promising. Returns the work done, in
     * steps of a flow sweep, which is 0 if no branch was open.
     */
    long dive();

    @Override
    default void close() {}
  }

  Shift join(Worker worker);
}
