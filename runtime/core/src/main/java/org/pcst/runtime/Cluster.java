package org.pcst.runtime;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pcst.runtime.internal.Names;

/** A named set of nodes, with any number of quotas. Clusters may overlap. */
public final class Cluster {
  private final String name;
  private final List<String> members;
  private final List<Quota> quotas;

  Cluster(String name, Collection<String> members, Collection<Quota> quotas) {
    this.name = name;
    this.members = List.copyOf(new LinkedHashSet<>(members));
    this.quotas = List.copyOf(quotas);
  }

  public String name() {
    return name;
  }

  /** Returns the names of the nodes, each once. */
  public List<String> members() {
    return members;
  }

  /** Returns the first of its quotas. */
  public Optional<Quota> quota() {
    return quotas.stream().findFirst();
  }

  public List<Quota> quotas() {
    return quotas;
  }

  @Override
  public String toString() {
    return "cluster "
        + Names.quote(name)
        + " "
        + members
        + quotas.stream().map(quota -> " quota " + quota).collect(Collectors.joining());
  }
}
