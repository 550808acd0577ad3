/**
 * Shapes and reference systems. It takes the bytes of map files, and gives a table with a shape for
 * each row. Only a model that names a map or a shape loads the libraries behind it.
 */
@NullMarked
package org.pcst.compiler.internal.map;

import org.jspecify.annotations.NullMarked;
