package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The limits and observers of a solve. Immutable. */
public final class SolveOptions {
  private @Nullable Duration timeLimit;
  private double gap;
  private @Nullable Integer threads;
  private int seed;
  private ProgressListener listener = progress -> {};
  private @Nullable Cancellation cancellation;
  private @Nullable Solution start;

  private SolveOptions() {}

  /** Returns the options that run to a proof, without a time limit. */
  public static SolveOptions defaults() {
    return new SolveOptions();
  }

  /** Returns a copy that stops after this much wall time. */
  public SolveOptions withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "the time limit must not be negative");
    SolveOptions copy = copy();
    copy.timeLimit = limit;
    return copy;
  }

  /** Returns a copy that stops once the gap is at most this fraction: 0.01 is 1%. */
  public SolveOptions withGap(double fraction) {
    require(fraction >= 0 && fraction <= 1, "the gap must be between 0 and 1");
    SolveOptions copy = copy();
    copy.gap = fraction;
    return copy;
  }

  /** Returns a copy that uses at most this many threads. */
  public SolveOptions withThreads(int count) {
    require(count >= 1, "there must be at least one thread");
    SolveOptions copy = copy();
    copy.threads = count;
    return copy;
  }

  /** Returns a copy whose random choices start from this seed. */
  public SolveOptions withSeed(int value) {
    require(value >= 0, "the seed must not be negative");
    SolveOptions copy = copy();
    copy.seed = value;
    return copy;
  }

  /** Returns a copy that reports to this listener. */
  public SolveOptions withListener(ProgressListener observer) {
    SolveOptions copy = copy();
    copy.listener = requireNonNull(observer);
    return copy;
  }

  /** Returns a copy that stops when this is cancelled. */
  public SolveOptions withCancellation(Cancellation signal) {
    SolveOptions copy = copy();
    copy.cancellation = requireNonNull(signal);
    return copy;
  }

  /**
   * Returns a copy that starts from the tree of an earlier solution, whose problem may have had
   * other numbers. If that tree is still feasible, {@link Auto} and the formulations return none
   * that is worse. The thesis's other methods run as published, and do not use it.
   */
  public SolveOptions withStart(Solution earlier) {
    SolveOptions copy = copy();
    copy.start = requireNonNull(earlier);
    return copy;
  }

  public Optional<Solution> start() {
    return Optional.ofNullable(start);
  }

  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  public double gap() {
    return gap;
  }

  /** Returns the most threads to use, unless that is left to the method. */
  public Optional<Integer> threads() {
    return Optional.ofNullable(threads);
  }

  public int seed() {
    return seed;
  }

  public ProgressListener listener() {
    return listener;
  }

  public Optional<Cancellation> cancellation() {
    return Optional.ofNullable(cancellation);
  }

  private SolveOptions copy() {
    SolveOptions copy = new SolveOptions();
    copy.timeLimit = timeLimit;
    copy.gap = gap;
    copy.threads = threads;
    copy.seed = seed;
    copy.listener = listener;
    copy.cancellation = cancellation;
    copy.start = start;
    return copy;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
