package org.pcst.runtime.internal.exact;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The branches of a search that are not yet settled, and the bound that they give together. Threads
 * may share it: each holds one branch at a time, which counts until it is handed back.
 */
final class SearchTree {
  private static final long PAUSE_NANOS = 200_000;
  private static final double HEAP_SHARE = 0.15;

  final Branch top;

  private final LongSupplier best;
  private final LongConsumer proved;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(
          Comparator.<Branch, LpBound>comparing(branch -> branch.bound)
              .thenComparingInt(branch -> -branch.depth));
  private final Set<Branch> held = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Starts with one open branch. It asks for the best cost, and reports each bound. */
  SearchTree(LpBound bound, LongSupplier best, LongConsumer proved) {
    this.best = best;
    this.proved = proved;
    top = new Branch(null, bound, 0);
    open.add(top);
  }

  /** Returns the most promising open branch to hold, or null if none is open just now. */
  synchronized @Nullable Branch take() {
    Branch next = open.poll();
    if (next != null) {
      held.add(next);
    }
    return next;
  }

  /** Does the same, but waits while other threads hold branches, unless it must stop. */
  @Nullable Branch await(BooleanSupplier stop) {
    Branch next = take();
    for (; next == null && !isSettled() && !stop.getAsBoolean(); next = take()) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return next;
  }

  /**
   * Hands back a branch with its children, if it has any, and returns the next to hold. That is the
   * first child while it is nearly as promising as any, since its LP is then nearly solved.
   */
  synchronized @Nullable Branch replace(Branch settled, List<Branch> children) {
    Branch child = handBack(settled, children);
    return child == null ? take() : child;
  }

  /** Does the same, but returns null in place of any branch other than the first child. */
  synchronized @Nullable Branch handBack(Branch settled, List<Branch> children) {
    held.remove(settled);
    children.stream().skip(1).forEach(open::add);
    long known = best.getAsLong();
    while (!open.isEmpty() && open.element().bound.ceiling() >= known) {
      open.remove();
    }
    Branch child = children.isEmpty() ? null : children.get(0);
    LpBound least = child == null ? bound() : bound().min(child.bound);
    proved.accept(Math.min(least.ceiling(), known));
    if (child != null
        && (child.bound.minus(least) <= 0.5 * least.below(known - 1)
            || (child.bound.ceiling() == least.ceiling() && least.ceiling() < known))) {
      held.add(child);
      return child;
    }
    if (child != null) {
      open.add(child);
    }
    return null;
  }

  private synchronized boolean isSettled() {
    return open.isEmpty() && held.isEmpty();
  }

  /** Returns whether each open branch may keep this many bytes to start from. */
  synchronized boolean hasRoomFor(long bytes) {
    return (open.size() + 1.0) * (double) bytes
        < HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
  }

  /** Reports the bound, after that of a held branch has risen. */
  synchronized void report() {
    proved.accept(Math.min(bound().ceiling(), best.getAsLong()));
  }

  private LpBound bound() {
    LpBound least = open.isEmpty() ? LpBound.INFEASIBLE : open.element().bound;
    for (Branch branch : held) {
      least = least.min(branch.bound);
    }
    return least;
  }
}
