package org.pcst.runtime.mip;

import java.util.Map;

/** The nodes and arcs whose variables are known to be 0 or 1. */
public record Fixings(Map<Integer, Integer> nodes, Map<Arc, Integer> arcs) {
  public static final Fixings NONE = new Fixings(Map.of(), Map.of());

  /** Returns the value of an edge's variable, or -1 if it is open. */
  int ofEdge(Instance data, Arc edge) {
    int forward = data.hasArc(edge.from(), edge.to()) ? arcs.getOrDefault(edge, -1) : 0;
    int backward =
        data.hasArc(edge.to(), edge.from())
            ? arcs.getOrDefault(new Arc(edge.to(), edge.from()), -1)
            : 0;
    return forward == 1 || backward == 1 ? 1 : Math.min(forward, backward);
  }
}
