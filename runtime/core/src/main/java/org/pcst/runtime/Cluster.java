package org.pcst.runtime;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Names;

/** A named set of nodes, with or without a quota. Clusters may overlap. */
public final class Cluster {
  private final String name;
  private final List<String> members;
  private final @Nullable Quota quota;

  Cluster(String name, Collection<String> members, @Nullable Quota quota) {
    this.name = name;
    this.members = List.copyOf(new LinkedHashSet<>(members));
    this.quota = quota;
  }

  public String name() {
    return name;
  }

  /** Returns the names of the nodes, each once. */
  public List<String> members() {
    return members;
  }

  public Optional<Quota> quota() {
    return Optional.ofNullable(quota);
  }

  @Override
  public String toString() {
    return "cluster "
        + Names.quote(name)
        + " "
        + members
        + (quota == null ? "" : " quota " + quota);
  }
}
