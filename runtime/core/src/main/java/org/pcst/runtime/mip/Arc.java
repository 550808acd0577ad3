package org.pcst.runtime.mip;

/** Two nodes of an {@link Instance}, by index: an arc, or the ends of an edge. */
public record Arc(int from, int to) {}
