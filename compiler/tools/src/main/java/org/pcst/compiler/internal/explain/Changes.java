package org.pcst.compiler.internal.explain;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pcst.runtime.Link;
import org.pcst.runtime.Solution;

/** What one network has and another lacks. */
record Changes(List<String> nodes, List<String> opened, List<Link> links) {
  static Changes in(Solution network, Solution other) {
    Set<String> given = new HashSet<>(network.problem().roots());
    return new Changes(
        only(network.nodes(), other.nodes()),
        only(network.roots(), other.roots()).stream()
            .filter(root -> !given.contains(root))
            .toList(),
        only(network.links(), other.links()));
  }

  private static <T> List<T> only(List<T> parts, List<T> others) {
    Set<T> shared = new HashSet<>(others);
    return parts.stream().filter(part -> !shared.contains(part)).toList();
  }
}
