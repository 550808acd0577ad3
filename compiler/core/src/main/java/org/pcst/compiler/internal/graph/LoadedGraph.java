package org.pcst.compiler.internal.graph;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.model.Recipe;

/**
 * A model's graph, with the names that its algebra may use even if the graph has errors.
 *
 * @param problem null after an error
 * @param rooted whether the model has a root of its own
 */
public record LoadedGraph(
    @Nullable Problem problem,
    GraphDraft draft,
    DeclaredData data,
    Set<String> clusters,
    boolean rooted,
    Objective objective,
    RulePlaces places,
    Geography geography,
    Recipe recipe) {}
