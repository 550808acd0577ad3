package org.pcst.compiler.internal.check;

import java.util.Set;
import org.pcst.runtime.Objective;

/**
 * What a model adds to the names that its algebra may use. The library's text sees none of it.
 *
 * @param rooted whether the model has a root of its own
 */
record Vocabulary(
    Parameters parameters,
    GraphDraft draft,
    Set<String> clusters,
    boolean rooted,
    Objective objective) {}
