package org.pcst.runtime.internal.exact;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Workspace;

/** What the efforts on one network know together: its best bound and certificate, and its rest. */
final class Standing {
  /** A network with this many edges for each node is dense. */
  private static final int DENSE = 12;

  final Network network;
  final Search search;

  /** Whether the network is searched for a tree alone, with limited work. */
  final boolean isPart;

  private final long allowance;
  private final AtomicLong work = new AtomicLong();

  /** The cost of a typical edge of a good tree, and of a whole tree of such edges. */
  final double unit;

  private final double scale;
  private final LongConsumer proved;
  private volatile ReducedCosts costs;
  private volatile long bound;
  private volatile @Nullable Effort leader;
  private volatile Network rest;
  private @Nullable Workspace sequel;
  private volatile boolean over;
  private final AtomicReference<@Nullable Tree> suggestion = new AtomicReference<>();

  /** Starts from a certificate and a bound, and passes each better bound to {@code proved}. */
  Standing(ReducedCosts costs, long bound, long allowance, Search search, LongConsumer proved) {
    this.allowance = allowance;
    isPart = allowance < Long.MAX_VALUE;
    this.costs = costs;
    this.bound = bound;
    this.search = search;
    this.proved = proved;
    network = costs.network;
    rest = network;
    Tree tree = bestTree(network.root);
    unit = tree.typicalEdgeCost();
    scale = unit * tree.order.length;
  }

  /** Returns the best tree, or one like it where the network has lost a part of it. */
  Tree bestTree(int root) {
    return new SpanAndPrune(network, new double[0], search).likeBest(root);
  }

  boolean isDense() {
    return density() >= DENSE;
  }

  /** Returns the edges for each node. */
  double density() {
    return (double) network.graph.edgeCount / network.nodeCount();
  }

  long bound() {
    return bound;
  }

  ReducedCosts costs() {
    return costs;
  }

  /** Returns the gap, as a share of a tree of typical edges. */
  double gap() {
    return (double) (network.nearest(search.best()) - bound) / scale;
  }

  /** Returns whether the best bound is due to this effort. */
  @SuppressWarnings("ReferenceEquality")
  boolean isLedBy(Effort effort) {
    return leader == effort;
  }

  synchronized void raise(long value, Effort by) {
    if (value > bound && !over) {
      leader = by;
      bound = value;
      proved.accept(value);
    }
  }

  synchronized void certify(ReducedCosts certificate, Effort by) {
    costs = certificate.bound > costs.bound ? certificate : costs;
    raise(certificate.wholeBound(), by);
  }

  /** Returns the smallest network so far that has a best tree, if that beats the search's. */
  Network rest() {
    return rest;
  }

  void shrinkTo(Network smaller) {
    rest = smaller.size() < rest.size() ? smaller : rest;
  }

  void spend(long steps) {
    work.addAndGet(steps);
  }

  long work() {
    return work.get();
  }

  void suggest(Tree tree) {
    suggestion.set(tree);
  }

  /** Returns a tree worth improving, once. */
  @Nullable Tree takeSuggestion() {
    return suggestion.getAndSet(null);
  }

  /** Ends the work on this network, in favour of what is left of it. */
  synchronized void leave(Workspace smaller) {
    sequel = over ? sequel : smaller;
    over = true;
  }

  /** Ends the work on this network, and returns what is left of it if that was the reason. */
  synchronized @Nullable Workspace close() {
    over = true;
    return sequel;
  }

  boolean isOver() {
    return over || work.get() >= allowance || bound >= search.best() || search.shouldStop();
  }
}
