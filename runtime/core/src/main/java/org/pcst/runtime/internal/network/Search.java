package org.pcst.runtime.internal.network;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.run.Limits;

/**
 * What a search has achieved: the best tree and the best bound.
 *
 * <p>The tree is kept in the unreduced network. A reduction therefore need only preserve some
 * optimal tree when that is cheaper than {@link #best()}.
 */
public final class Search {
  /**
   * Hears of the best cost and bound whenever either improves. Without a tree the cost is infinite.
   */
  @FunctionalInterface
  public interface Observer {
    void improved(long best, long bound);
  }

  /** Stands for no tree and no bound, with room to add to it. */
  public static final long INFINITY = Long.MAX_VALUE / 4;

  private final Network original;
  private final Limits limits;
  private final SolveOptions options;
  private final Observer observer;
  private final Map<String, Number> statistics = new TreeMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private volatile @Nullable Tree bestTree;
  private volatile long best;

  /** The cheapest tree so far, which may be beyond the ceiling and then only guides. */
  private volatile @Nullable Tree closest;

  private volatile BooleanSupplier enough = () -> false;
  private volatile long bound;
  private volatile @Nullable Stop stop;
  private volatile boolean shallow;
  private volatile boolean mayGiveWay;
  private volatile boolean gaveWay;

  public Search(Network original, Limits limits, SolveOptions options, Observer observer) {
    this.original = original;
    this.limits = limits;
    this.options = options;
    this.observer = observer;
    bound = original.trivialBound();
    // Rules may leave no tree, so the search starts as if it had one dearer than any.
    best = original.isPlain() ? INFINITY : original.nearest(INFINITY);
  }

  /** Looks only for trees cheaper than this. Call it before the search. */
  public void capAt(long ceiling) {
    best = ceiling < best ? original.nearest(ceiling) : best;
  }

  /** Returns a silent search for a proof on a similar network, within the same limits. */
  public Search forVariant(Network variant, long ceiling) {
    Search search = new Search(variant, limits, options.withGap(0), (best, bound) -> {});
    search.capAt(ceiling);
    search.mayGiveWay = mayGiveWay;
    search.shallow = shallow;
    return search;
  }

  /** Takes over the counters and notes of a variant's search, and whether it has given way. */
  public void absorb(Search variant) {
    variant.statistics().forEach((name, amount) -> count(name, amount.longValue()));
    variant.notes().forEach(this::note);
    if (variant.gaveWay) {
      gaveWay = true;
    }
  }

  /** Has the search stop once a test says so. */
  public void stopWhen(BooleanSupplier test) {
    enough = test;
  }

  /** Has the search end where dual ascent stalls. */
  public void keepShallow() {
    shallow = true;
  }

  public boolean isShallow() {
    return shallow;
  }

  /** Returns whether to give up before the slower bounds, and does so. */
  public boolean stopsShort() {
    if (shallow) {
      abandon();
    }
    return shouldStop();
  }

  /** Returns whether it is proved that there is no tree. */
  public boolean isRefuted() {
    return !hasTree() && bound >= best;
  }

  /** Returns the cheapest tree so far, even if it is beyond the ceiling. */
  public @Nullable Tree closest() {
    return closest;
  }

  public long closestCost() {
    Tree tree = closest;
    return tree == null ? INFINITY : tree.cost;
  }

  public Network original() {
    return original;
  }

  public SolveOptions options() {
    return options;
  }

  public long best() {
    return best;
  }

  public long bound() {
    return Math.min(bound, best);
  }

  public boolean hasTree() {
    return bestTree != null;
  }

  public Tree bestTree() {
    return requireNonNull(bestTree);
  }

  /** Keeps a tree of any reduced network, if it is feasible and the best so far. */
  public void offer(Tree tree) {
    if (tree.cost < closestCost() && tree.isFeasible() && tree.network.ways.areKeptBy(tree)) {
      keep(
          original.ways.areFree()
              ? lift(tree.network.origins.of(tree))
              : Origins.liftArcs(tree, original));
    }
  }

  /**
   * Keeps the tree that one node of a reduced network is, if it is feasible and the best so far.
   */
  public void offer(Origins.Bundle node) {
    keep(lift(List.of(node)));
  }

  private Tree lift(List<Origins.Bundle> parts) {
    return Origins.lift(parts, original, !original.has(Restriction.EDGE_ROWS));
  }

  private synchronized void keep(Tree tree) {
    if (tree.cost < closestCost()
        && tree.isFeasible()
        && original.ways.areKeptBy(tree)
        && original.sideRows.areMetBy(tree)) {
      closest = tree;
      if (tree.cost < best) {
        bestTree = tree;
        best = tree.cost;
        observer.improved(best, bound());
      }
    }
  }

  /** Returns which nodes of a reduced network lie on the closest tree. */
  public boolean[] bestNodesIn(Network network) {
    Tree tree = closest;
    boolean[] onTree = new boolean[network.nodeCount()];
    for (int v = 0; v < onTree.length && tree != null; v++) {
      onTree[v] = tree.contains[network.origins.ofNode[v].anyNode()];
    }
    return onTree;
  }

  /** Returns which arcs of a reduced network with ways lie on the closest tree. */
  public IntPredicate bestArcsIn(Network network) {
    Tree tree = closest;
    return arc -> {
      int own = network.origins.arcIn(original.graph, network.graph, arc);
      return tree != null
          && network.ways.isOpen(arc)
          && (own < 0 || tree.arcInto[original.graph.head[own]] == own);
    };
  }

  /** Returns what a reduced network has left of the closest tree, seen from one of its nodes. */
  public Tree bestIn(Network network, int root) {
    return network.ways.areFree()
        ? Tree.spanning(network, root, bestNodesIn(network))
        : Tree.along(network, root, bestArcsIn(network));
  }

  /** Makes every thread give up. */
  public void abandon() {
    stop = stop == null ? Stop.FINISHED : stop;
  }

  /** Says that another method stands ready to take over. */
  public void allowGivingWay() {
    mayGiveWay = true;
  }

  /** Ends the search if another method stands ready, unless the gap is within this fraction. */
  public void giveWayBeyond(double gap) {
    if (mayGiveWay && stop == null && !isWithin(gap)) {
      gaveWay = true;
      abandon();
    }
  }

  public boolean hasGivenWay() {
    return gaveWay;
  }

  /** Records that no tree is cheaper than both this and the best one. */
  public synchronized void raiseBound(long proved) {
    long capped = Math.min(proved, best);
    if (capped > bound) {
      bound = capped;
      if (hasTree() || (bound < best && best < INFINITY)) {
        observer.improved(hasTree() ? best : INFINITY, bound);
      }
    }
  }

  public double secondsLeft() {
    return limits.secondsLeft();
  }

  /** Returns whether to give up. Once true, it stays true. */
  public boolean shouldStop() {
    if (stop == null) {
      Stop reason = isWithin(options.gap()) || enough.getAsBoolean() ? Stop.GAP : limits.reached();
      if (reason != null) {
        stop = reason;
      }
    }
    return stop != null;
  }

  /** Returns whether the time is up or the solve is cancelled, whatever the gap. */
  public boolean isLimitReached() {
    return limits.isReached();
  }

  /** Returns why the search ended. */
  public Stop stop() {
    Stop reason =
        stop == null || (stop == Stop.GAP && options.gap() == 0) ? limits.reached() : stop;
    return reason == null ? Stop.FINISHED : reason;
  }

  /** Tells the user something about the answer, once. */
  public synchronized void note(String text) {
    notes.add(text);
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  public synchronized void record(String name, Number value) {
    statistics.put(name, value);
  }

  /** Adds to a counter of the statistics. */
  public synchronized void count(String name, long amount) {
    statistics.put(name, statistics.getOrDefault(name, 0).longValue() + amount);
  }

  public synchronized Map<String, Number> statistics() {
    return new LinkedHashMap<>(statistics);
  }

  private boolean isWithin(double gap) {
    long upper = best;
    long lower = bound();
    return (hasTree() || lower >= upper)
        && (double) (upper - lower) <= gap * Math.max(Math.abs(upper), Math.abs(lower));
  }
}
