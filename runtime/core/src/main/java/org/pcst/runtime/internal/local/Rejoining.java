package org.pcst.runtime.internal.local;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.Neighbours;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;

/**
 * Joins loose pieces to a tree again. The smallest piece takes a shortest path to any other, so
 * that the paths of earlier pieces serve the later ones.
 */
final class Rejoining {
  /** A piece searches from this many of its nodes, those nearest to where it came loose. */
  private static final int SOURCES = 60;

  private static final int ROOTED = 0;

  /** The nodes that have joined the tree since {@link #clear}. */
  final IntList newcomers = new IntList();

  long work;

  private final LiveTree tree;
  private final Network network;
  private final Neighbours arcs;
  private final SplittableRandom random;
  private final Heap heap;
  private final Marks loose;
  private final Marks seen;
  private final int[] pieceOf;

  /** The nodes of each piece, as a chain. */
  private final int[] next;

  private final IntList firstOf = new IntList();
  private final IntList lastOf = new IntList();
  private final IntList sizeOf = new IntList();
  private final IntList mergedInto = new IntList();

  /** By piece: its prizes less its edges; infinite if it has a required node. */
  private long[] worthOf = new long[16];

  private final long[] distance;
  private final long[] lastEdge;
  private final int[] previous;
  private int barredNode;
  private int barredFrom;
  private int barredTo;
  private long preference;

  private long nearest;
  private long nearestLength;
  private int ties;
  private int exit;
  private int exitArc;

  Rejoining(LiveTree tree, Neighbours arcs, SplittableRandom random) {
    this.tree = tree;
    this.arcs = arcs;
    this.random = random;
    network = tree.network;
    int n = network.nodeCount();
    heap = new Heap(n);
    loose = new Marks(n);
    seen = new Marks(n);
    pieceOf = new int[n];
    next = new int[n];
    distance = new long[n];
    lastEdge = new long[n];
    previous = new int[n];
  }

  /** Starts a move in which a path to another loose piece may be this much longer. */
  void clear(long preferLoose) {
    preference = preferLoose;
    loose.clear();
    newcomers.clear();
    firstOf.clear();
    lastOf.clear();
    sizeOf.clear();
    mergedInto.clear();
    open(-1, -1, 0, Search.INFINITY);
    barredNode = -1;
    barredFrom = -1;
    barredTo = -1;
  }

  void barNode(int node) {
    barredNode = node;
  }

  void barEdge(int from, int to) {
    barredFrom = from;
    barredTo = to;
  }

  /** Takes the piece below a top. */
  void add(int top) {
    int piece = firstOf.size();
    int last = top;
    int size = 0;
    long worth = 0;
    next[top] = -1;
    for (int v = top; v >= 0; v = next[v]) {
      size++;
      worth =
          network.required[v] || worth == Search.INFINITY
              ? Search.INFINITY
              : worth + network.prize[v] - tree.rise[v];
      loose.add(v);
      pieceOf[v] = piece;
      for (int child = tree.firstChild[v]; child >= 0; child = tree.nextSibling[child]) {
        next[last] = child;
        next[child] = -1;
        last = child;
      }
    }
    work += size;
    open(top, last, size, worth);
  }

  /** Has the last piece joined even if it does not pay. */
  void insist() {
    worthOf[firstOf.size() - 1] = Search.INFINITY;
  }

  /** Joins the pieces that pay, and returns false if the tree would cost more than this. */
  boolean join(long limit) {
    for (int piece = smallest(); piece > ROOTED; piece = smallest()) {
      long worth = Math.max(0, worthOf[piece]);
      long budget = limit - tree.cost - owedBesides(piece);
      if (search(piece, Math.min(worth == Search.INFINITY ? worth : worth + preference, budget))) {
        connect(piece);
      } else if (worth <= limit - tree.cost) {
        drop(piece);
      } else {
        return false;
      }
    }
    return true;
  }

  /** Returns the least that joining the other required single nodes will cost. */
  private long owedBesides(int own) {
    long owed = 0;
    for (int piece = 1; piece < firstOf.size(); piece++) {
      int v = firstOf.get(piece);
      if (piece != own
          && mergedInto.get(piece) == piece
          && sizeOf.get(piece) == 1
          && network.required[v]
          && arcs.first[v] < arcs.first[v + 1]) {
        owed += arcs.cost[arcs.first[v]];
      }
    }
    return owed;
  }

  private void drop(int piece) {
    for (int v = firstOf.get(piece); v >= 0; v = next[v]) {
      tree.set(v, LiveTree.OUTSIDE, 0);
    }
    mergedInto.set(piece, ROOTED);
  }

  private void open(int first, int last, int size, long worth) {
    worthOf =
        firstOf.size() < worthOf.length ? worthOf : Arrays.copyOf(worthOf, 2 * worthOf.length);
    worthOf[firstOf.size()] = worth;
    mergedInto.add(firstOf.size());
    firstOf.add(first);
    lastOf.add(last);
    sizeOf.add(size);
  }

  private int smallest() {
    int best = ROOTED;
    int count = firstOf.size() - 1;
    for (int i = 0, piece = count < 2 ? 0 : random.nextInt(count); i < count; i++) {
      piece = piece == count ? 1 : piece + 1;
      if (mergedInto.get(piece) == piece
          && (best == ROOTED || sizeOf.get(piece) < sizeOf.get(best))) {
        best = piece;
      }
    }
    work += count;
    return best;
  }

  private int piece(int node) {
    int piece = loose.contains(node) ? pieceOf[node] : ROOTED;
    while (mergedInto.get(piece) != piece) {
      piece = mergedInto.get(piece);
    }
    return piece;
  }

  private boolean search(int piece, long budget) {
    heap.clear();
    seen.clear();
    nearest = Search.INFINITY;
    nearestLength = budget;
    exit = -1;
    int left = SOURCES;
    for (int v = firstOf.get(piece); v >= 0 && left > 0; v = next[v], left--) {
      scanTree(v, piece, 0);
    }
    left = SOURCES;
    for (int v = firstOf.get(piece); v >= 0 && left > 0; v = next[v], left--) {
      scanOutside(v, 0);
    }
    while (!heap.isEmpty() && heap.minKey() < nearestLength) {
      int v = heap.poll();
      work += 6;
      scanTree(v, piece, distance[v]);
      scanOutside(v, distance[v]);
    }
    return exit >= 0;
  }

  private void scanTree(int node, int piece, long reached) {
    int stranded = 0;
    for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
      long length = reached + arcs.cost[arc];
      if (length > nearestLength) {
        break;
      }
      work++;
      int other = arcs.head[arc];
      if (tree.has(other) && !isBarred(node, other)) {
        int target = piece(other);
        boolean single = reached > 0 && target != piece && sizeOf.get(target) == 1;
        stranded += single ? 1 : 0;
        long felt = length + preference * (target == ROOTED ? 1 : single ? 1 - stranded : 0);
        if (target != piece && felt <= nearest) {
          ties = felt < nearest ? 1 : ties + 1;
          if (ties == 1 || random.nextInt(ties) == 0) {
            nearest = felt;
            nearestLength = Math.min(nearestLength, Math.max(length, felt));
            exit = node;
            exitArc = arc;
          }
        }
      }
    }
  }

  private void scanOutside(int node, long reached) {
    for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
      if (reached + arcs.cost[arc] >= nearestLength) {
        break;
      }
      work++;
      int other = arcs.head[arc];
      if (tree.has(other) || other == barredNode) {
        continue;
      }
      long length = reached + Math.max(0, arcs.cost[arc] - network.prize[other]);
      if (length + arcs.cost[arcs.first[other]] <= nearestLength
          && !isBarred(node, other)
          && (seen.add(other) || length < distance[other])) {
        distance[other] = length;
        lastEdge[other] = arcs.cost[arc];
        previous[other] = node;
        heap.offer(other, length);
      }
    }
  }

  private boolean isBarred(int from, int to) {
    return (from == barredFrom && to == barredTo) || (from == barredTo && to == barredFrom);
  }

  private void connect(int piece) {
    int above = arcs.head[exitArc];
    int target = piece(above);
    long cost = arcs.cost[exitArc];
    long before = tree.cost;
    int v = exit;
    for (; !tree.has(v); v = previous[v]) {
      tree.set(v, above, cost);
      newcomers.add(v);
      loose.add(v);
      pieceOf[v] = piece;
      next[v] = firstOf.get(piece);
      firstOf.set(piece, v);
      above = v;
      cost = lastEdge[v];
    }
    tree.hang(v, above, cost);
    mergedInto.set(piece, target);
    if (target != ROOTED) {
      next[lastOf.get(piece)] = firstOf.get(target);
      firstOf.set(target, firstOf.get(piece));
      boolean needed = worthOf[piece] == Search.INFINITY || worthOf[target] == Search.INFINITY;
      worthOf[target] =
          needed ? Search.INFINITY : worthOf[target] + worthOf[piece] - (tree.cost - before);
      sizeOf.set(target, sizeOf.get(target) + sizeOf.get(piece));
    }
  }
}
