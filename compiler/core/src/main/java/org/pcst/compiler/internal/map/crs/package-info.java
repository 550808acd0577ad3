/** Reference systems: what a file or a model calls them, and the way from one to another. */
@NullMarked
package org.pcst.compiler.internal.map.crs;

import org.jspecify.annotations.NullMarked;
