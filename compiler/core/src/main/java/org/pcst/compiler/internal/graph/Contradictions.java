package org.pcst.compiler.internal.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Names;

/** Reports what a model both demands and forbids, wherever the two were said. */
final class Contradictions {
  private final Diagnostics diagnostics;

  private Contradictions(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  static void check(GraphDraft draft, List<Reach> reaches, Diagnostics diagnostics) {
    Contradictions found = new Contradictions(diagnostics);
    draft.roots().forEach((site, where) -> found.ifForbidden(site, "is a root", where));
    for (GraphDraft.Site site : draft.sites()) {
      Span requiredAt = site.ruleAt.get(Obstacle.Kind.REQUIRED_NODE);
      if (requiredAt != null) {
        found.ifForbidden(site, "is required", requiredAt);
      }
    }
    for (LinkDraft link : draft.links().all()) {
      Span requiredAt = link.traits().requiredAt();
      if (requiredAt != null) {
        found.report(link.ends(), link.traits().forbiddenAt(), "is required", requiredAt);
        for (GraphDraft.Site end : List.of(link.from(), link.to())) {
          found.ifForbidden(end, "is an end of the required " + link.ends(), requiredAt);
        }
      }
    }
    if (reaches.size() > 1 && !diagnostics.hasErrors()) {
      draft.links().parallels().forEach(links -> found.ifAlike(links, reaches));
    }
  }

  private void ifForbidden(GraphDraft.Site site, String demand, Span demandAt) {
    Span forbiddenAt = site.ruleAt.get(Obstacle.Kind.FORBIDDEN);
    if (forbiddenAt != null) {
      report("node " + Names.quote(site.node.name()), forbiddenAt, demand, demandAt);
    }
  }

  private void report(String subject, @Nullable Span forbiddenAt, String demand, Span demandAt) {
    if (forbiddenAt != null) {
      diagnostics.report(
          Code.CONTRADICTION,
          forbiddenAt,
          subject + " is forbidden, but " + demand,
          "that is said on " + demandAt.seenFrom(forbiddenAt) + "; keep one of the two");
    }
  }

  /** The runtime refuses parallel links that a solution could not tell apart, and names no line. */
  private void ifAlike(List<LinkDraft> links, List<Reach> reaches) {
    LinkDraft last = links.get(links.size() - 1);
    Problem.Builder pair = Problem.builder("").root(last.from().node.name()).node(last.to().node);
    reaches.forEach(pair::reach);
    try {
      links.forEach(link -> pair.link(link.toLink()));
      pair.build();
    } catch (IllegalArgumentException e) {
      diagnostics.report(
          Code.DUPLICATE,
          last.span(),
          String.valueOf(e.getMessage()),
          "a solution names a link by its ends and its cost");
    }
  }
}
