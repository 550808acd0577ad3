package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.internal.graph.PairIndex;
import org.pcst.runtime.internal.model.Formula;
import org.pcst.runtime.internal.model.Recipe;

/** Collects how a graph's numbers follow from the params. */
final class Recipes {
  private final GraphDraft draft;

  /** By position among the links. They are taken before {@link Coarsening} replaces the numbers. */
  private final Map<Integer, Map<String, Formula>> ofLinks = new HashMap<>();

  Recipes(GraphDraft draft) {
    this.draft = draft;
    List<LinkDraft> links = draft.links().all();
    for (int i = 0; i < links.size(); i++) {
      note(i, "cost", links.get(i).cost());
      for (Map.Entry<String, BigDecimal> number : links.get(i).traits().data().entrySet()) {
        note(i, number.getKey(), number.getValue());
      }
    }
  }

  Recipe with(List<Value> quotas, LimitLines limits, ModelSyntax syntax) {
    List<GraphDraft.Site> tuned =
        draft.sites().stream().filter(site -> !site.formulas.isEmpty()).toList();
    // Its numbers decide whether a polygon takes a junction in.
    for (Statement.ClusterTable wards : syntax.all(Statement.ClusterTable.class)) {
      tuned.stream()
          .filter(site -> site.isJunction)
          .flatMap(site -> Stream.of("profit", "penalty").map(site.formulas::get))
          .forEach(formula -> draft.traces.fix(formula, wards.span()));
    }
    List<Recipe.OfQuota> demands = new ArrayList<>();
    for (int i = 0; i < quotas.size(); i++) {
      boolean share = quotas.get(i).kind() == Value.Kind.PERCENT;
      if (quotas.get(i).formula() != null || (share && !tuned.isEmpty())) {
        demands.add(new Recipe.OfQuota(i, quotas.get(i).asFormula(), share));
      }
    }
    return new Recipe(
        tuned.stream().map(site -> new Recipe.OfNode(site.node.name(), site.formulas)).toList(),
        links(),
        demands,
        limits.budgetFormula(),
        limits.reachFormulas());
  }

  private void note(int link, String field, BigDecimal number) {
    Formula formula = draft.traces.of(number);
    if (formula != null) {
      ofLinks.computeIfAbsent(link, unused -> new HashMap<>()).put(field, formula);
    }
  }

  /** A problem drops a link beside a cheaper one, which other params may make the dearer. */
  private List<Recipe.OfLink> links() {
    List<LinkDraft> links = draft.links().all();
    PairIndex ends = new PairIndex();
    ofLinks
        .keySet()
        .forEach(i -> ends.putIfAbsent(links.get(i).from().index, links.get(i).to().index, i));
    return IntStream.range(0, ofLinks.isEmpty() ? 0 : links.size())
        .filter(i -> ends.get(links.get(i).from().index, links.get(i).to().index) >= 0)
        .mapToObj(i -> new Recipe.OfLink(links.get(i).toLink(), ofLinks.getOrDefault(i, Map.of())))
        .toList();
  }
}
