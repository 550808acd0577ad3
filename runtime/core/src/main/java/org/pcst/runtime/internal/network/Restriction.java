package org.pcst.runtime.internal.network;

import java.util.Set;

/**
 * What a problem asks of a tree beyond its required nodes. A technique names those that it
 * survives.
 */
public enum Restriction {
  QUOTAS,

  /** Side rows that count nodes, so that one more node may be one too many. */
  NODE_ROWS,

  /** Ways, or side rows that count edges, so that a tree is more than its nodes. */
  EDGE_ROWS,

  /**
   * Ways, or side rows that tell an edge's two directions apart, so that the root must stay the
   * root.
   */
  DIRECTION;

  /** For a technique that only relaxes, or that only removes what no good tree needs. */
  public static final Set<Restriction> ALL = Set.of(values());

  /** For a technique that trades one part of a tree for another, or adds a part. */
  public static final Set<Restriction> QUOTAS_ONLY = Set.of(QUOTAS);
}
