package org.pcst.compiler.internal.graph;

import java.util.List;
import java.util.stream.Stream;

/** What a table holds, and the fields that its block may name. */
public enum TableKind {
  NODES,
  EDGES;

  private static final List<String> FORMAT = List.of("delimiter", "decimal", "header");

  /** Returns every word that may stand left of {@code =}, declared data apart. */
  public List<String> settings() {
    return Stream.of(usual(), rules(), FORMAT).flatMap(List::stream).toList();
  }

  public DeclaredData.Owner owner() {
    return this == NODES ? DeclaredData.Owner.NODES : DeclaredData.Owner.EDGES;
  }

  /** Returns the fields that take the column of their name if there is no block. */
  List<String> usual() {
    return this == NODES
        ? List.of("id", "profit", "penalty", "cost", "required", "cluster", "at")
        : List.of("from", "to", "cost");
  }

  boolean isCompulsory(String usualField) {
    return this == EDGES || usualField.equals("id");
  }

  /** These are read only if the block names them, since older tables may have such columns. */
  List<String> rules() {
    return this == NODES
        ? List.of("root", "opening", "forbidden", "maxDegree", "leaf")
        : List.of("required", "existing", "forbidden", "oneWay", "id");
  }
}
