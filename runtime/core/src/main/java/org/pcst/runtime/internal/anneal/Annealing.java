package org.pcst.runtime.internal.anneal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;

/**
 * Simulated annealing on a rooted network. Each quota's fine rises and falls so that it is met most
 * of the time, and towards the end nearly always. No move breaks the ways, or a side row further.
 */
public final class Annealing {
  /** The share of the time left that a run may take, so that it cools before the limit. */
  private static final double TIME_SHARE = 0.85;

  /** About what the last repair takes, for each node and edge. */
  private static final double REPAIR_SECONDS = 1.3e-6;

  private final Schedule schedule;
  private final Network network;
  private final Quotas quotas;
  private final double[] prices;
  private final Search search;
  private final Forest forest;
  private final Fines fines;
  private final Site site;
  private final Move move;
  private final Breaches breaches;

  /** By quota: its surplus before the move at hand. */
  private final long[] accepted;

  private final Marks touched;
  private final IntList changed = new IntList();

  /** The required nodes that the ways have kept out so far. */
  private final IntList missing = new IntList();

  private int unmet;
  private Tree best;
  private long bestCost;
  private long nextCopy;

  private Annealing(
      Tree start, double[] prices, Schedule schedule, Search search, SplittableRandom random) {
    this.schedule = schedule;
    this.prices = prices;
    this.search = search;
    network = start.network;
    quotas = network.quotas;
    best = start;
    forest = new Forest(start);
    fines = new Fines(forest);
    double[] typical = PricedAscent.typicalPrices(network);
    Arrays.setAll(fines.rate, q -> schedule.markup() * Math.max(prices[q], 0.1 * typical[q]));
    site = new Site(forest, fines, random);
    move = new Move(site, schedule.largestRuin());
    accepted = forest.surplus.clone();
    touched = new Marks(accepted.length);
    breaches = new Breaches(forest);
    unmet = (int) Arrays.stream(accepted).filter(surplus -> surplus < 0).count();
    IntStream.range(0, network.nodeCount())
        .filter(v -> network.required[v] && !start.contains[v])
        .forEach(missing::add);
    bestCost = isFeasible() ? start.cost : Search.INFINITY;
  }

  /**
   * Offers and returns the best tree of a run. The start hangs from the network's root, and keeps
   * to its ways. If it is not feasible, the result may not be.
   *
   * @param effort about how many nodes the moves may handle
   */
  public static Tree improve(
      Tree start, double[] prices, long effort, Search search, SplittableRandom random) {
    Schedule schedule = new Schedule((double) effort / start.order.length, false);
    return new Annealing(start, prices, schedule, search, random).run(effort);
  }

  /** Does the same without ever straying far from a start that is nearly the best. */
  public static Tree polish(
      Tree start, double[] prices, long effort, Search search, SplittableRandom random) {
    Schedule schedule = new Schedule((double) effort / start.order.length, true);
    return new Annealing(start, prices, schedule, search, random).run(effort);
  }

  private Tree run(long effort) {
    int size = best.order.length;
    double unit = best.meanEdgeCost();
    int moves = (int) Math.max(50, Math.min(size, effort / 30_000));
    double seconds = search.secondsLeft();
    double allowed = Math.min(TIME_SHARE * seconds, seconds - REPAIR_SECONDS * network.size());
    for (double progress = 0; progress < 1 && allowed > 0 && !search.shouldStop(); ) {
      fines.rebate = schedule.rebate(progress);
      double[] met = hold(unit * schedule.temperature(progress), moves);
      for (int q = 0; q < met.length; q++) {
        fines.rate[q] *= schedule.adjustment(progress, met[q]);
      }
      double late = (seconds - search.secondsLeft()) / allowed;
      progress = Math.max((double) site.work / effort, late > 0.1 ? late : 0);
    }
    if (isFeasible() && forest.cost < bestCost) {
      best = forest.toTree();
    }
    search.offer(best);
    if (search.shouldStop()) {
      return best;
    }
    Tree last = new SpanAndPrune(network, prices, search).refit(forest.toTree());
    return last.cost < best.cost && last.isFeasible() ? last : best;
  }

  private boolean isFeasible() {
    return unmet == 0 && missing.isEmpty() && breaches.areNone();
  }

  /** Makes moves at one temperature, and returns for each quota how often it was met. */
  private double[] hold(double temperature, int moves) {
    double[] met = new double[accepted.length];
    int samples = (moves + 9) / 10;
    for (int k = 0; k < moves; k++) {
      attempt(temperature);
      for (int q = 0; k % 10 == 0 && q < met.length; q++) {
        met[q] += accepted[q] >= 0 ? 1.0 / samples : 0;
      }
    }
    return met;
  }

  private void attempt(double temperature) {
    long before = forest.cost;
    site.work += 10;
    boolean whole = move.make(forest.anyNode(site.random));
    int found = whole && !missing.isEmpty() ? insertMissing() : 0;
    double change = (double) (forest.cost - before) + changeOfFines();
    boolean pays = whole && change <= -temperature * Math.log(site.random.nextDouble());
    if (!(network.isPlain() ? pays : whole && found >= 0 && isAllowed(pays || found > 0))) {
      forest.undo();
      return;
    }
    forest.commit();
    breaches.commit();
    for (int i = missing.size() - 1; i >= 0; i--) {
      if (forest.contains(missing.get(i))) {
        missing.set(i, missing.last());
        missing.pop();
      }
    }
    for (int i = 0; i < changed.size(); i++) {
      int q = changed.get(i);
      unmet += (forest.surplus[q] < 0 ? 1 : 0) - (accepted[q] < 0 ? 1 : 0);
      accepted[q] = forest.surplus[q];
    }
    // A copy takes linear time, which the moves in between must pay for.
    if (isFeasible() && forest.cost < bestCost && site.work >= nextCopy) {
      best = forest.toTree();
      bestCost = best.cost;
      nextCopy = site.work + Math.max(0, network.nodeCount() - 2000);
    }
  }

  /** Now and then tries for a missing node. Returns 1 if that succeeds, and -1 if it fails. */
  private int insertMissing() {
    int node = missing.get(site.random.nextInt(missing.size()));
    return forest.contains(node) ? 1 : site.chance(0.5) ? 0 : move.insert(node) ? 1 : -1;
  }

  /** A move that mends a side row is taken whatever it costs. */
  private boolean isAllowed(boolean pays) {
    if ((!pays && breaches.areNone()) || !breaches.keepsWays()) {
      return false;
    }
    double worse = breaches.change();
    return worse < -Precision.SOLVER_FEASIBILITY || (pays && worse <= 0);
  }

  private double changeOfFines() {
    touched.clear();
    changed.clear();
    double change = 0;
    for (int i = 0; i < forest.editCount(); i++) {
      int v = forest.edited(i);
      for (int entry = quotas.first[v]; entry < quotas.first[v + 1]; entry++) {
        int q = quotas.rowOf[entry];
        if (touched.add(q)) {
          changed.add(q);
          change += fines.of(q, forest.surplus[q]) - fines.of(q, accepted[q]);
        }
      }
    }
    return change;
  }
}
