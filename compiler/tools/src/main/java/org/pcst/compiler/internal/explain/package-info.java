/**
 * Answers "why?" for a node or a cluster, by solving the model again with that decision reversed.
 */
@NullMarked
package org.pcst.compiler.internal.explain;

import org.jspecify.annotations.NullMarked;
