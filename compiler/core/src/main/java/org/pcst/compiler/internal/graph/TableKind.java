package org.pcst.compiler.internal.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a table holds, and the fields that its block may name. */
public enum TableKind {
  NODES,
  EDGES,
  CLUSTERS,
  MEMBERS;

  /** Returns every word that may stand left of {@code =}, declared data apart. */
  public List<String> settings() {
    return Stream.of(
            usual(),
            rules(),
            this == EDGES ? List.of("where", "matrix") : List.of("where"),
            TableSettings.NAMES,
            this == MEMBERS ? List.<String>of() : MapFields.SETTINGS)
        .flatMap(List::stream)
        .toList();
  }

  /** Returns whose declared data its block may set. */
  public Optional<DeclaredData.Owner> owner() {
    return switch (this) {
      case NODES -> Optional.of(DeclaredData.Owner.NODES);
      case EDGES -> Optional.of(DeclaredData.Owner.EDGES);
      case CLUSTERS, MEMBERS -> Optional.empty();
    };
  }

  /** Returns the fields that take the column of their name if there is no block. */
  List<String> usual() {
    return switch (this) {
      case NODES -> List.of("id", "profit", "penalty", "cost", "required", "cluster", "at");
      case EDGES -> List.of("from", "to", "cost");
      case CLUSTERS -> List.of("id", "quota");
      case MEMBERS -> List.of("cluster", "node", "weight");
    };
  }

  /** Returns the fields whose text names a node or a cluster. */
  List<String> naming() {
    return switch (this) {
      case NODES -> List.of("id", "cluster");
      case EDGES -> List.of("from", "to");
      case CLUSTERS -> List.of("id");
      case MEMBERS -> List.of("node", "cluster");
    };
  }

  boolean isCompulsory(String usualField) {
    return this == EDGES
        || usualField.equals("id")
        || (this == MEMBERS && !usualField.equals("weight"));
  }

  /** These are read only if the block names them, since older tables may have such columns. */
  List<String> rules() {
    return switch (this) {
      case NODES -> List.of("root", "opening", "forbidden", "maxDegree", "leaf");
      case EDGES -> List.of("required", "existing", "forbidden", "oneWay", "id");
      case CLUSTERS, MEMBERS -> List.of();
    };
  }
}
