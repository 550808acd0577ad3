package org.pcst.compiler.internal.explain;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;

/** Leads a street past a node that stands on it, as a model does that forbids the node. */
record Bypass(String node, String junction) {
  /** Returns the bypass that one problem has and another lacks. Nothing else adds a node. */
  static Optional<Bypass> added(String node, Problem before, Problem after) {
    return after.nodes().stream()
        .map(Node::name)
        .filter(name -> before.indexOf(name) < 0)
        .findFirst()
        .map(junction -> new Bypass(node, junction));
  }

  Problem addTo(Problem problem) {
    return problem.toBuilder()
        .node(Node.named(junction).at(problem.node(node).position().orElseThrow()))
        .replaceLinks(this::moved)
        .link(Link.edge(junction, node, 0))
        .build();
  }

  /** Returns a link as it is with the bypass. */
  Link moved(Link link) {
    if (!link.from().equals(node) && !link.to().equals(node)) {
      return link;
    }
    String from = link.from().equals(node) ? junction : link.from();
    String to = link.to().equals(node) ? junction : link.to();
    Link copy =
        link.isOneWay() ? Link.arc(from, to, link.cost()) : Link.edge(from, to, link.cost());
    for (Map.Entry<String, BigDecimal> number : link.data().entrySet()) {
      copy = copy.withData(number.getKey(), number.getValue());
    }
    copy = link.id().map(copy::withId).orElse(copy);
    copy = link.isExisting() ? copy.existing() : copy;
    copy = link.isRequired() ? copy.required() : copy;
    return link.isForbidden() ? copy.forbidden() : copy;
  }
}
