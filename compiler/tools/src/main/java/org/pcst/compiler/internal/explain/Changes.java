package org.pcst.compiler.internal.explain;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.pcst.runtime.Link;
import org.pcst.runtime.Solution;

/** What one network has and another lacks. */
record Changes(List<String> nodes, List<String> opened, List<Link> links) {
  /**
   * Compares the two solutions of a question. A street that bypasses its node is the same street.
   */
  static Changes in(Solution network, Solution other, Question question) {
    Optional<Bypass> bypass =
        Bypass.added(question.name(), network.problem(), other.problem())
            .or(() -> Bypass.added(question.name(), other.problem(), network.problem()));
    Set<String> given = new HashSet<>(network.problem().roots());
    return new Changes(
        only(network.nodes(), other.nodes()).stream()
            .filter(node -> other.problem().indexOf(node) >= 0)
            .toList(),
        only(network.roots(), other.roots()).stream()
            .filter(root -> !given.contains(root))
            .toList(),
        only(
            network.links(),
            other.links(),
            link -> bypass.map(one -> one.moved(link)).orElse(link)));
  }

  private static <T> List<T> only(List<T> parts, List<T> others) {
    return only(parts, others, UnaryOperator.identity());
  }

  private static <T> List<T> only(List<T> parts, List<T> others, UnaryOperator<T> key) {
    Set<T> shared = others.stream().map(key).collect(Collectors.toSet());
    return parts.stream().filter(part -> !shared.contains(key.apply(part))).toList();
  }
}
