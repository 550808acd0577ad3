package org.pcst.compiler.internal.typing;

import org.pcst.compiler.internal.graph.LoadedGraph;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;

/**
 * What a model adds to the names that its algebra may use. The library's text sees none of it.
 *
 * @param keepsParams whether a param stays a name, for generated code, or is replaced by its value
 */
public record Vocabulary(
    Parameters parameters, LoadedGraph graph, Resolutions resolutions, boolean keepsParams) {}
