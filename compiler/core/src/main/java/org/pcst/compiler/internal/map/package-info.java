/**
 * Geometry: shapes, where lines meet, and which line is nearest. Coordinates are flat arrays of x
 * and y, all in one reference system. It knows nothing of models.
 */
@NullMarked
package org.pcst.compiler.internal.map;

import org.jspecify.annotations.NullMarked;
