/**
 * Map files. It takes their bytes, and gives a table with a shape for each row, in the file's own
 * reference system. Each format's library loads only when such a file is read.
 */
@NullMarked
package org.pcst.compiler.internal.map.file;

import org.jspecify.annotations.NullMarked;
