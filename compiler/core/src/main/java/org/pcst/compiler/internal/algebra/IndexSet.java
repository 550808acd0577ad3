package org.pcst.compiler.internal.algebra;

import java.util.List;

/** A set to loop over. A cluster has one name, and a list of nodes has theirs. */
public record IndexSet(Kind kind, List<Scalar> arguments, List<String> names) {
  /** The sets. Each is the method of {@link org.pcst.runtime.mip.Instance} named here. */
  public enum Kind {
    NODES("V", "nodes", "", "n"),
    OTHER_NODES("N", "otherNodes", "", "n"),
    ARCS("A", "arcs", "", "nn"),
    EDGES("E", "edges", "", "ee"),
    QUOTAS("Q", "quotas", "", "q"),
    PRED("pred", "pred", "n", "n"),
    SUCC("succ", "succ", "n", "n"),
    MEMBERS("members", "members", "q", "n"),
    CLUSTER("", "cluster", "", "n"),
    LISTED("", "nodes", "", "n"),
    RANGE("", "range", "kk", "k");

    public final String spelling;
    public final String method;
    public final String argumentKinds;
    public final String elementKinds;

    Kind(String spelling, String method, String argumentKinds, String elementKinds) {
      this.spelling = spelling;
      this.method = method;
      this.argumentKinds = argumentKinds;
      this.elementKinds = elementKinds;
    }
  }

  public static IndexSet of(Kind kind, Scalar... arguments) {
    return new IndexSet(kind, List.of(arguments), List.of());
  }

  public boolean holdsPairs() {
    return kind.elementKinds.length() == 2;
  }
}
