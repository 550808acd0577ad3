package org.pcst.runtime.internal.exact;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.flow.FlowRelaxation;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.improve.Guide;
import org.pcst.runtime.internal.network.Groups;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * A part of the search space. It is shrunk, bounded by dual ascent, given a tree from the reduced
 * costs, and shrunk again by the gap. When that stalls it picks a root if it has none, and
 * otherwise goes to a {@link Portfolio} if it has no quotas or rules, to a {@link FlowSearch} if
 * its quotas bind, or to branch-and-cut.
 */
final class Subproblem {
  /** A network that holds every better tree, on which dual ascent has stalled. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Stall(Network network, double[] prices) {}

  /** A round that removes less than this share of the graph has stalled. */
  private static final double PROGRESS = 0.03;

  private static final double LARGE_PROGRESS = 0.12;

  /** Within this gap the quotas hardly bind. */
  private static final double CLOSE = 0.015;

  /** Beyond this gap the simplex search is not worth a trial. */
  private static final double WIDE = 0.15;

  private static final int TRIAL = 4000;

  /**
   * A tree that closes this share of the gap makes fixing worth repeating, unless the network is
   * small.
   */
  private static final double NARROWED = 0.3;

  private static final int SMALL = 2000;

  /** About what fixing and reducing take, for each node and edge. They cannot stop halfway. */
  private static final double SHRINK_SECONDS = 2e-6;

  private final Worker worker;
  private final Search search;
  private final LongConsumer proved;
  private final Tolls tolls;
  private Consumer<Stall> stalls = stall -> {};

  /** The simplex iterations that it may use: limited only where it is solved for a tree alone. */
  private long allowance = Long.MAX_VALUE;

  /** The simplex iterations that it may still try before it turns to flows. */
  private long trial = TRIAL;

  private Crew crew;
  private boolean usesFlows;
  private boolean mayLayer = true;
  private @Nullable Network network;
  private long bound;
  private double[] prices;

  private Subproblem(
      Worker worker, Workspace work, long bound, double[] prices, LongConsumer proved) {
    this.worker = worker;
    this.bound = bound;
    this.prices = prices;
    this.proved = proved;
    search = worker.search;
    tolls = new Tolls(search, this::raise);
    crew = Crew.alone(worker);
    usesFlows = worker.leads;
    network = search.shouldStop() ? work.source : Reducer.reduce(work, search);
  }

  /** Returns the subproblem of a network that holds every better tree, so that its bounds count. */
  static Subproblem whole(
      Worker worker, Network network, double[] prices, Consumer<Stall> stalls, Crew crew) {
    Subproblem whole =
        new Subproblem(
            worker,
            new Workspace(network),
            worker.search.bound(),
            prices,
            worker.search::raiseBound);
    whole.stalls = stalls;
    whole.crew = crew;
    return whole;
  }

  /**
   * Looks for a better tree in an arbitrary rooted part, and returns the simplex iterations used.
   */
  static long explore(Worker worker, Workspace part, double[] prices, long iterations) {
    Subproblem explored = new Subproblem(worker, part, -Search.INFINITY, prices, ignored -> {});
    explored.allowance = iterations;
    explored.usesFlows = false;
    explored.solve();
    return iterations - explored.allowance;
  }

  /** Solves a branch that flows cannot settle. */
  static void finish(Worker worker, Workspace branch, long bound) {
    Subproblem rest = new Subproblem(worker, branch, bound, new double[0], ignored -> {});
    rest.usesFlows = false;
    rest.solve();
  }

  void solve() {
    while (network != null && bound < search.best() && !search.shouldStop()) {
      network = shrink(network);
    }
    if (!search.shouldStop()) {
      raise(Search.INFINITY);
    }
  }

  private @Nullable Network shrink(Network current) {
    Ascents ascents = new Ascents(worker, current, prices, usesFlows ? crew : null, this::raise);
    List<ReducedCosts> certificates =
        ascents.run(() -> bound >= search.best() || search.shouldStop());
    prices = ascents.prices();
    ReducedCosts tolled = bound < search.best() ? tolls.ascend(current, prices) : null;
    if (tolled != null) {
      certificates.add(tolled);
    }
    if (bound >= search.best()
        || search.shouldStop()
        || search.secondsLeft() < SHRINK_SECONDS * current.size()) {
      return current;
    }
    long known = search.best();
    Workspace work = new Workspace(current);
    for (ReducedCosts costs : certificates) {
      costs.fix(work, known);
      if (search.shouldStop()) {
        return current;
      }
    }
    // Without quotas, the portfolio knows better when the extended test pays.
    boolean extended = current.quotas.count() > 0 && allowance == Long.MAX_VALUE;
    strongest(certificates).fixThoroughly(work, search, extended);
    Network smaller = Reducer.reduce(work, search);
    if (smaller == null
        || search.shouldStop()
        || smaller.size()
            < (1 - (Portfolio.isLarge(current) ? LARGE_PROGRESS : PROGRESS)) * current.size()
        || (current.root < 0 && smaller.root >= 0)) {
      return smaller;
    }
    if (usesFlows && (current.isPlain() || current.root < 0) && search.stopsShort()) {
      return smaller;
    }
    if (current.root < 0) {
      if (!current.isUnrestricted()) {
        stalls.accept(new Stall(current, prices.clone()));
        crew = Crew.alone(worker);
      }
      // The rest of the roots is no longer the whole.
      stalls = stall -> {};
      return splitOnRoot(smaller);
    }
    Stall layered = usesFlows && mayLayer ? inLayers(current, smaller) : null;
    if (layered != null) {
      prices = layered.prices;
      return layered.network;
    }
    return bound >= search.best() ? null : goOn(certificates, ascents.treePrices(), smaller);
  }

  private static ReducedCosts strongest(List<ReducedCosts> certificates) {
    return Collections.max(certificates, Comparator.comparingDouble(ReducedCosts::roughBound));
  }

  private @Nullable Stall inLayers(Network current, Network smaller) {
    mayLayer = false;
    double[] kept = smaller.quotas.pricesFrom(current.quotas, prices);
    return Layering.attempt(smaller, kept, bound, search, this::raise);
  }

  /** Chooses the stronger bound for a rooted network on which dual ascent has stalled. */
  private @Nullable Network goOn(
      List<ReducedCosts> certificates, double[] treePrices, Network smaller) {
    ReducedCosts first = certificates.get(0);
    Network current = first.network;
    ReducedCosts strongest = strongest(certificates);
    if (Portfolio.suits(current)) {
      return shareOut(strongest);
    }
    Network grouped = Groups.asTerminals(smaller, search.best());
    if (grouped != null) {
      prices = new double[0];
      return Reducer.reduce(new Workspace(grouped), search);
    }
    if (usesFlows
        && FlowSearch.suits(smaller)
        && (smaller.quotas.count() > 1 || (smaller.isPlain() && !isWithin(CLOSE)))) {
      if (trial > 0 && isWithin(WIDE) && smaller.isPlain() && !FlowSearch.isLarge(smaller)) {
        return trySimplex(strongest, smaller);
      }
      crew.follow(Guide.of(first, treePrices), 0);
      prices = smaller.quotas.pricesFrom(current.quotas, prices);
      return search.stopsShort()
          ? smaller
          : followFlows(smaller, smaller.quotas.pricesFrom(current.quotas, treePrices));
    }
    if (usesFlows && !current.isPlain()) {
      Guide guide = Guide.of(strongest.root == current.root ? strongest : first, treePrices);
      return cutWithCrew(strongest, guide, smaller);
    }
    stalls.accept(new Stall(current, prices.clone()));
    Recombination recombination = new Recombination(worker, certificates, prices);
    if (allowance == Long.MAX_VALUE && (recombination.run() || search.shouldStop())) {
      return smaller;
    }
    return cut(strongest, recombination);
  }

  private @Nullable Network shareOut(ReducedCosts costs) {
    boolean limited = allowance < Long.MAX_VALUE;
    long perIteration = CutEffort.workOfIteration(costs.network);
    Standing standing =
        new Standing(
            costs, bound, limited ? allowance * perIteration : Long.MAX_VALUE, search, this::raise);
    Workspace rest = new Portfolio(standing).run(worker, crew);
    allowance -= limited ? standing.work() / perIteration : 0;
    return rest == null ? null : Reducer.reduce(rest, search);
  }

  private boolean isWithin(double gap) {
    return (double) (search.best() - bound) < gap * Math.abs((double) search.best());
  }

  /** Most searches on a small network end within a few simplex iterations. */
  private @Nullable Network trySimplex(ReducedCosts costs, Network otherwise) {
    CutSearch cuts = cutSearch(costs);
    cuts.giveUpWhen(iterations -> iterations > 2L * otherwise.size() && !isWithin(CLOSE));
    Workspace rest = cuts.run(trial);
    trial = cuts.hasGivenUp() ? 0 : trial - cuts.iterations();
    return rest != null ? Reducer.reduce(rest, search) : cuts.hasGivenUp() ? otherwise : null;
  }

  private CutSearch cutSearch(ReducedCosts costs) {
    Columns columns = new Columns(costs.network, costs.root, costs.usableArcs(search.best()), true);
    CutSearch cuts =
        new CutSearch(columns, Rules.AUTO, prices, search, worker.programs, this::raise);
    tolls.seed(cuts);
    return cuts;
  }

  private @Nullable Network followFlows(Network current, double[] treePrices) {
    Tree start = new SpanAndPrune(current, treePrices, search).likeBest(current.root);
    FlowSearch flows =
        new FlowSearch(
            worker, crew, new FlowRelaxation(start, prices, search), treePrices, this::raise);
    Workspace rest = flows.run();
    trial = 0;
    Network smaller = rest == null ? null : Reducer.reduce(rest, search);
    if (smaller != null) {
      prices = smaller.quotas.pricesFrom(current.quotas, prices);
    }
    return smaller;
  }

  private @Nullable Network cut(ReducedCosts costs, Recombination recombination) {
    CutSearch cuts = cutSearch(costs);
    if (allowance == Long.MAX_VALUE) {
      cuts.shareTreesWith(recombination);
    }
    Workspace rest = cuts.run(allowance);
    allowance -= allowance == Long.MAX_VALUE ? 0 : cuts.iterations();
    return rest == null ? null : Reducer.reduce(rest, search);
  }

  /**
   * Under rules good trees are hard to find, so the search starts again when one is much better.
   */
  private @Nullable Network cutWithCrew(ReducedCosts costs, Guide guide, Network otherwise) {
    long known = search.best();
    BooleanSupplier outdated =
        () -> (double) (known - search.best()) > NARROWED * (double) (known - bound);
    crew.follow(guide, 0);
    if (outdated.getAsBoolean() || search.stopsShort()) {
      return otherwise;
    }
    CutSearch cuts = cutSearch(costs);
    cuts.giveUpWhen(
        iterations ->
            cuts.branches() <= 1 && costs.network.size() > SMALL && outdated.getAsBoolean());
    cuts.afterEachBranch(
        work -> {
          crew.share(cuts);
          crew.follow(guide, work);
        });
    Workspace rest = cuts.run(Long.MAX_VALUE);
    crew.share(null);
    return rest != null ? Reducer.reduce(rest, search) : cuts.hasGivenUp() ? otherwise : null;
  }

  /** Solves for the trees that hold a promising node, and returns the network without it. */
  private @Nullable Network splitOnRoot(Network current) {
    search.count("roots", 1);
    prices = prices.length == current.quotas.count() ? prices : PricedAscent.typicalPrices(current);
    int root = RootChoice.of(current, prices);
    Workspace with = new Workspace(current);
    with.require(root);
    // The trees without the node are still open, so the part can prove no more than this bound.
    Subproblem part = new Subproblem(worker, with, bound, prices, ignored -> {});
    part.crew = crew;
    part.solve();
    Workspace without = new Workspace(current);
    without.deleteNode(root);
    return Reducer.reduce(without, search);
  }

  private void raise(long value) {
    bound = Math.max(bound, value);
    proved.accept(bound);
  }
}
