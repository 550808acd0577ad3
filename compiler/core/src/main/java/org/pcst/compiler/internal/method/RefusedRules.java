package org.pcst.compiler.internal.method;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pcst.compiler.internal.graph.LoadedGraph;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.Auto;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.internal.model.Rule;

/** The thesis's methods take only the rules that are rewrites of an undirected graph. */
public final class RefusedRules {
  private RefusedRules() {}

  /** Reports the first line of each kind of rule that a method cannot honour. */
  public static void check(MethodCall call, LoadedGraph graph, Diagnostics diagnostics) {
    if (!(call instanceof MethodCall.OfRuntime) || call.method() instanceof Auto) {
      return;
    }
    Map<String, Rule> refused = new LinkedHashMap<>();
    if (graph.objective() == Objective.MAXIMIZE_PROFIT) {
      refused.put("`maximize profit`", Rule.OBJECTIVE);
    }
    refused.put("a budget", Rule.of(Obstacle.Kind.BUDGET));
    refused.put("a reach", Rule.of(Obstacle.Kind.REACH));
    refused.put("a maxDegree", Rule.of(Obstacle.Kind.MAX_DEGREE));
    refused.put("a leaf", Rule.of(Obstacle.Kind.LEAF));
    refused.put("an arc", Rule.of(Obstacle.Kind.ONE_WAY));
    refused.forEach(
        (name, rule) ->
            graph
                .places()
                .of(rule)
                .ifPresent(
                    where ->
                        diagnostics.report(
                            Code.UNSUPPORTED_BY_METHOD,
                            where,
                            call.span().text() + " cannot honour " + name,
                            "solve with auto or with a formulation")));
  }
}
