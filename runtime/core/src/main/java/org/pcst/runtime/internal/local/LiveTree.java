package org.pcst.runtime.internal.local;

import java.util.Arrays;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;

/** A forest that changes in place, and whose changes since the last commit can be taken back. */
final class LiveTree {
  /** In place of a parent. */
  static final int TOP = -1;

  static final int OUTSIDE = -2;

  final Network network;
  final int[] parent;

  /** By node: the cost of the edge to its parent. */
  final long[] rise;

  final int[] firstChild;
  final int[] nextSibling;
  final int[] degree;

  /** The nodes of the forest are the first {@link #size}. */
  final int[] members;

  int size;
  int root;
  long cost;

  private final int[] previousSibling;
  private final int[] slot;
  private int[] loggedNode = new int[64];
  private int[] loggedParent = new int[64];
  private long[] loggedRise = new long[64];
  private int logged;

  LiveTree(Tree tree) {
    network = tree.network;
    int n = network.nodeCount();
    parent = new int[n];
    rise = new long[n];
    firstChild = new int[n];
    nextSibling = new int[n];
    previousSibling = new int[n];
    degree = new int[n];
    members = new int[n];
    slot = new int[n];
    Arrays.fill(parent, OUTSIDE);
    Arrays.fill(firstChild, -1);
    root = tree.root();
    cost = network.constant;
    for (int v : tree.order) {
      place(v, v == root ? TOP : tree.parent(v), v == root ? 0 : network.arcCost(tree.arcInto[v]));
    }
  }

  boolean has(int node) {
    return parent[node] != OUTSIDE;
  }

  /** Hangs a node from another, or makes it a {@link #TOP}, or puts it {@link #OUTSIDE}. */
  void set(int node, int newParent, long edgeCost) {
    if (logged == loggedNode.length) {
      loggedNode = Arrays.copyOf(loggedNode, 2 * logged);
      loggedParent = Arrays.copyOf(loggedParent, 2 * logged);
      loggedRise = Arrays.copyOf(loggedRise, 2 * logged);
    }
    loggedNode[logged] = node;
    loggedParent[logged] = parent[node];
    loggedRise[logged++] = rise[node];
    place(node, newParent, edgeCost);
  }

  /** Turns a node's piece over so that the node is its top, and hangs it from another. */
  void hang(int node, int newParent, long edgeCost) {
    int above = newParent;
    long length = edgeCost;
    for (int v = node; v >= 0; ) {
      int next = parent[v];
      long nextLength = rise[v];
      set(v, above, length);
      above = v;
      length = nextLength;
      v = next;
    }
  }

  /** Makes a required node the root. */
  void reroot(int node) {
    hang(node, TOP, 0);
    root = node;
    commit();
  }

  /** Drops a leaf that does not pay for its edge, and so on upwards. */
  void pruneUp(int node) {
    int v = node;
    while (parent[v] >= 0 && degree[v] == 1 && !network.required[v] && network.prize[v] < rise[v]) {
      int above = parent[v];
      set(v, OUTSIDE, 0);
      v = above;
    }
  }

  /** Drops a worthless top of one child, and so on. Returns the top that is left, or -1. */
  int pruneDown(int top) {
    int v = top;
    while (v >= 0 && degree[v] <= 1 && !network.required[v] && network.prize[v] <= 0) {
      int child = firstChild[v];
      if (child >= 0) {
        set(child, TOP, 0);
      }
      set(v, OUTSIDE, 0);
      v = child;
    }
    return v;
  }

  /** Returns the number of changes since the last commit. */
  int changes() {
    return logged;
  }

  int changedNode(int change) {
    return loggedNode[change];
  }

  /** Returns the parent that a change took away. */
  int formerParent(int change) {
    return loggedParent[change];
  }

  void commit() {
    logged = 0;
  }

  /** Takes back all but the first so many changes. */
  void rollBack(int kept) {
    while (logged > kept) {
      logged--;
      place(loggedNode[logged], loggedParent[logged], loggedRise[logged]);
    }
  }

  private void place(int node, int newParent, long edgeCost) {
    int old = parent[node];
    if (old >= 0) {
      unlink(node, old);
    } else if (old == OUTSIDE) {
      slot[node] = size;
      members[size++] = node;
      cost -= network.prize[node];
    }
    if (newParent >= 0) {
      link(node, newParent);
    } else if (newParent == OUTSIDE) {
      int last = members[--size];
      members[slot[node]] = last;
      slot[last] = slot[node];
      cost += network.prize[node];
    }
    cost += edgeCost - rise[node];
    rise[node] = edgeCost;
    parent[node] = newParent;
  }

  private void unlink(int node, int above) {
    int before = previousSibling[node];
    int after = nextSibling[node];
    if (before >= 0) {
      nextSibling[before] = after;
    } else {
      firstChild[above] = after;
    }
    if (after >= 0) {
      previousSibling[after] = before;
    }
    degree[node]--;
    degree[above]--;
  }

  private void link(int node, int above) {
    int after = firstChild[above];
    nextSibling[node] = after;
    previousSibling[node] = -1;
    if (after >= 0) {
      previousSibling[after] = node;
    }
    firstChild[above] = node;
    degree[node]++;
    degree[above]++;
  }
}
