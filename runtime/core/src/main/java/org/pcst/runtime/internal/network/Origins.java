package org.pcst.runtime.internal.network;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;

/**
 * Says which nodes of the unreduced network each node and edge stands for. The nodes are enough to
 * map a tree back: their minimum spanning tree is at least as good.
 */
public final class Origins {
  /** An immutable set of original nodes; joining two takes constant time. */
  public static final class Bundle {
    public static final Bundle EMPTY = new Bundle(-1, null, null);

    private final int node;
    private final @Nullable Bundle left;
    private final @Nullable Bundle right;

    private Bundle(int node, @Nullable Bundle left, @Nullable Bundle right) {
      this.node = node;
      this.left = left;
      this.right = right;
    }

    public Bundle join(Bundle other) {
      return other.isEmpty() ? this : isEmpty() ? other : new Bundle(node, this, other);
    }

    /** Returns one of the original nodes, or -1. */
    public int anyNode() {
      return node;
    }

    /** Sets the flag of each original node. */
    public void mark(boolean[] original) {
      if (left == null) {
        if (node >= 0) {
          original[node] = true;
        }
        return;
      }
      Deque<Bundle> open = new ArrayDeque<>();
      open.push(this);
      while (!open.isEmpty()) {
        Bundle part = open.pop();
        if (part.left != null && part.right != null) {
          open.push(part.left);
          open.push(part.right);
        } else {
          original[part.node] = true;
        }
      }
    }

    private boolean isEmpty() {
      return node < 0;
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
    Arrays.fill(ofEdge, Bundle.EMPTY);
    return new Origins(ofNode, ofEdge);
  }
}
