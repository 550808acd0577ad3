package org.pcst.runtime.internal.anneal;

import java.util.SplittableRandom;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Quotas;

/**
 * Ruins a part of a tree, joins the pieces, and grows and trims it there (Schrimpf et al., 2000).
 */
final class Move {
  /** How many nodes growth looks at for each that was removed. */
  private static final double REACH = 6;

  /** How often a quota that falls short gets a random member, however far away. */
  private static final double JUMPS = 0.35;

  /** How often the tree may also grow and shrink elsewhere in the same quota. */
  private static final double TRADES = 0.35;

  private final double largestRuin;
  private final Site site;
  private final Forest forest;
  private final Quotas quotas;
  private final SplittableRandom random;
  private final Ruin ruin;
  private final Joining reconnection;
  private final Growth growth;
  private final Trimming trimming;

  Move(Site site, double largestRuin) {
    this.largestRuin = largestRuin;
    this.site = site;
    forest = site.forest;
    quotas = forest.network.quotas;
    random = site.random;
    Depths depths = forest.network.ways.areFree() ? null : new Depths(site);
    Paths paths = new Paths(site, depths);
    ruin = new Ruin(site);
    reconnection =
        depths == null ? new Reconnection(site, paths) : new RuledReconnection(site, depths);
    growth = new Growth(site, paths, depths);
    trimming = new Trimming(site);
  }

  /** Edits the forest around one of its nodes. Returns false if it is left in pieces. */
  boolean make(int centre) {
    site.clear();
    ruin.around(centre, site.sizeUpTo(largestRuin));
    IntList orphans = ruin.orphans;
    while (!orphans.isEmpty()) {
      int pick = random.nextInt(orphans.size());
      int orphan = orphans.get(pick);
      orphans.set(pick, orphans.last());
      orphans.pop();
      if (!reconnection.join(orphan)) {
        return false;
      }
    }
    int removed = ruin.removed.size();
    site.addAround(centre, 8 + 2 * removed);
    if (quotas.count() > 0 && site.chance(JUMPS) && !jump(affectedQuota(true))) {
      return false;
    }
    if (quotas.count() > 0 && site.chance(TRADES)) {
      site.addAround(memberInTree(quotas.rows[affectedQuota(false)]), 8 + 2 * removed);
    }
    growth.grow((int) (12 + REACH * removed));
    trimming.trim();
    return true;
  }

  /** Returns a quota of a removed node, if need be one that falls short; failing that, any. */
  private int affectedQuota(boolean fallingShort) {
    for (int i = 0; i < ruin.removed.size(); i++) {
      int v = ruin.removed.get(i);
      if (quotas.carries(v)) {
        int quota = quotas.rowOf[random.nextInt(quotas.first[v], quotas.first[v + 1])];
        if (!fallingShort || forest.surplus[quota] < 0) {
          return quota;
        }
      }
    }
    return random.nextInt(quotas.count());
  }

  private boolean jump(int quota) {
    Quotas.Row row = quotas.rows[quota];
    int first = random.nextInt(row.members.length);
    int second = random.nextInt(row.members.length);
    int heavier = row.members[row.weights[first] > row.weights[second] ? first : second];
    if (forest.surplus[quota] >= 0 || forest.contains(heavier)) {
      return true;
    }
    return insert(heavier);
  }

  /** Joins a node from outside. Returns false if it is left loose. */
  boolean insert(int node) {
    forest.set(node, Forest.TOP);
    return reconnection.join(node);
  }

  private int memberInTree(Quotas.Row row) {
    int member = row.members[random.nextInt(row.members.length)];
    for (int tries = 0; tries < 8 && !forest.contains(member); tries++) {
      member = row.members[random.nextInt(row.members.length)];
    }
    return member;
  }
}
