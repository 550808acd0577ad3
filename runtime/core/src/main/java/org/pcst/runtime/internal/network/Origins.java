package org.pcst.runtime.internal.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;

/** Says which nodes and edges of the unreduced network each node and edge stands for. */
public final class Origins {
  /** An immutable set of original nodes and edges; joining two takes constant time. */
  public static final class Bundle {
    /** A node, or the complement of an edge. A join has that of its first part. */
    private final int item;

    private final @Nullable Bundle left;
    private final @Nullable Bundle right;

    private Bundle(int item, @Nullable Bundle left, @Nullable Bundle right) {
      this.item = item;
      this.left = left;
      this.right = right;
    }

    public Bundle join(Bundle other) {
      return new Bundle(item, this, other);
    }

    /** Returns one of the original nodes that a node stands for. */
    public int anyNode() {
      return item;
    }

    /** Returns the original of an edge that stands for nothing else. */
    int onlyEdge() {
      if (left != null) {
        throw new IllegalStateException("the edge has replaced a path");
      }
      return ~item;
    }
  }

  public final Bundle[] ofNode;
  public final Bundle[] ofEdge;

  public Origins(Bundle[] ofNode, Bundle[] ofEdge) {
    this.ofNode = ofNode;
    this.ofEdge = ofEdge;
  }

  /** Returns the origins of a graph that stands for itself. */
  public static Origins identity(Graph graph) {
    Bundle[] ofNode = new Bundle[graph.nodeCount];
    Arrays.setAll(ofNode, v -> new Bundle(v, null, null));
    Bundle[] ofEdge = new Bundle[graph.edgeCount];
    Arrays.setAll(ofEdge, e -> new Bundle(~e, null, null));
    return new Origins(ofNode, ofEdge);
  }

  /**
   * Returns the arc of the unreduced graph that an arc stands for, where nothing has been merged;
   * -1 if it stands for a node.
   */
  int arcIn(Graph original, Graph graph, int arc) {
    Bundle edge = ofEdge[graph.edgeOf[arc]];
    if (edge.item >= 0) {
      return -1;
    }
    int forward = original.arcOf[edge.onlyEdge()];
    return original.head[forward] == ofNode[graph.head[arc]].anyNode()
        ? forward
        : original.reverse[forward];
  }

  /**
   * Returns a tree of the unreduced network with ways, on the arcs that a tree stands for. If they
   * enter a node twice, the shorter path stays.
   */
  static Tree liftArcs(Tree tree, Network original) {
    BitSet arcs = new BitSet();
    for (int i = 1; i < tree.order.length; i++) {
      int arc =
          tree.network.origins.arcIn(
              original.graph, tree.network.graph, tree.arcInto[tree.order[i]]);
      if (arc >= 0) {
        arcs.set(arc);
      }
    }
    if (original.ways.limits.length != 1) {
      return Tree.along(original, original.root, arcs::get);
    }
    int[] arcInto = Tree.noArcs(original);
    original.ways.distances(original.graph, original.root, 0, arcs::get, arcInto);
    return new Tree(original, original.root, arcInto);
  }

  /** Returns the parts of a tree of the network that has these origins. */
  List<Bundle> of(Tree tree) {
    List<Bundle> parts = new ArrayList<>(2 * tree.order.length);
    for (int v : tree.order) {
      parts.add(ofNode[v]);
      if (tree.arcInto[v] >= 0) {
        parts.add(ofEdge[tree.network.graph.edgeOf[tree.arcInto[v]]]);
      }
    }
    return parts;
  }

  /**
   * Returns the tree of the unreduced network that some parts make.
   *
   * @param respan whether to join their nodes by a minimum spanning tree, which is at least as
   *     cheap, rather than by their own edges
   */
  static Tree lift(List<Bundle> parts, Network original, boolean respan) {
    boolean[] nodes = new boolean[original.nodeCount()];
    BitSet edges = respan ? null : new BitSet();
    Deque<Bundle> open = new ArrayDeque<>(parts);
    while (!open.isEmpty()) {
      Bundle part = open.pop();
      if (part.left != null && part.right != null) {
        open.push(part.left);
        open.push(part.right);
      } else if (part.item >= 0) {
        nodes[part.item] = true;
      } else if (edges != null) {
        edges.set(~part.item);
      }
    }
    int root =
        original.root >= 0 && nodes[original.root]
            ? original.root
            : IntStream.range(0, nodes.length).filter(v -> nodes[v]).findFirst().orElseThrow();
    return edges == null
        ? Tree.spanning(original, root, nodes)
        : Tree.along(original, root, arc -> edges.get(original.graph.edgeOf[arc]));
  }
}
