package org.pcst.runtime.internal.graph;

/** Disjoint sets with path halving. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = new int[size];
    for (int i = 0; i < size; i++) {
      parent[i] = i;
    }
  }

  public int find(int item) {
    int at = item;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Joins two sets under the first one's representative, and returns whether they were apart. */
  public boolean union(int first, int second) {
    int kept = find(first);
    int absorbed = find(second);
    parent[absorbed] = kept;
    return kept != absorbed;
  }
}
