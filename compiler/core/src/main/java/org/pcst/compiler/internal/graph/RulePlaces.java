package org.pcst.compiler.internal.graph;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.internal.model.Rule;

/** Where each {@link Rule} is stated. */
public final class RulePlaces {
  private final Map<String, Span> byKey = new HashMap<>();

  RulePlaces() {}

  /** Of two places the first stays. One line about a million nodes takes one entry. */
  public void add(Rule rule, Span where) {
    List<String> keys = rule.keys();
    Span inherited = null;
    for (int i = keys.size() - 1; i >= 0; i--) {
      if (i > 0 || !where.equals(inherited)) {
        byKey.putIfAbsent(keys.get(i), where);
      }
      inherited = byKey.getOrDefault(keys.get(i), inherited);
    }
  }

  public Optional<Span> of(Rule rule) {
    return rule.placeIn(byKey);
  }

  public Map<String, Span> byKey() {
    return Collections.unmodifiableMap(byKey);
  }

  /** Adds the rules of nodes and of links. */
  void addAll(GraphDraft draft) {
    for (GraphDraft.Site site : draft.sites()) {
      site.ruleAt.forEach((kind, where) -> add(Rule.of(kind, site.node.name()), where));
    }
    for (LinkDraft link : draft.links().all()) {
      forEachRule(
          link,
          (kind, where) ->
              add(Rule.of(kind, link.from().node.name(), link.to().node.name()), where));
    }
    // Only where the ends do not tell the line does a link need an entry of its own.
    draft.links().parallels().flatMap(List::stream).forEach(this::addApart);
  }

  private void addApart(LinkDraft link) {
    forEachRule(
        link,
        (kind, where) -> {
          Rule rule = Rule.of(kind, link.toLink());
          if (!of(rule).equals(Optional.of(where))) {
            byKey.putIfAbsent(rule.keys().get(0), where);
          }
        });
  }

  private static void forEachRule(LinkDraft link, BiConsumer<Obstacle.Kind, Span> action) {
    LinkDraft.Traits traits = link.traits();
    if (traits.requiredAt() != null) {
      action.accept(Obstacle.Kind.REQUIRED_LINK, traits.requiredAt());
    } else if (traits.forbiddenAt() != null) {
      action.accept(Obstacle.Kind.FORBIDDEN, traits.forbiddenAt());
    }
    if (traits.oneWayAt() != null && traits.forbiddenAt() == null) {
      action.accept(Obstacle.Kind.ONE_WAY, traits.oneWayAt());
    }
  }
}
