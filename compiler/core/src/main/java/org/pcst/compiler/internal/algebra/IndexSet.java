package org.pcst.compiler.internal.algebra;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A set to loop over. A cluster has one name, and a list of nodes or of pairs has theirs. */
public record IndexSet(
    Kind kind, List<Scalar> arguments, List<String> names, @Nullable Definition definition) {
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
    PAIRS("", "pairs", "", "nn"),
    NUMBERS("", "numbers", "", "k"),
    RANGE("", "range", "kk", "k"),
    DEFINED("", "", "", "");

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

    /** Returns the sets that a model can write by name. */
    public static Stream<Kind> named() {
      return Stream.of(values()).filter(kind -> !kind.spelling.isEmpty());
    }

    public static Optional<Kind> spelled(String word) {
      return named().filter(kind -> kind.spelling.equals(word)).findFirst();
    }
  }

  public IndexSet(Kind kind, List<Scalar> arguments, List<String> names) {
    this(kind, arguments, names, null);
  }

  public static IndexSet of(Kind kind, Scalar... arguments) {
    return new IndexSet(kind, List.of(arguments), List.of());
  }

  public boolean holdsPairs() {
    return elementKinds().length() == 2;
  }

  public String elementKinds() {
    return definition == null ? kind.elementKinds : Loop.kindsOf(definition.members);
  }
}
