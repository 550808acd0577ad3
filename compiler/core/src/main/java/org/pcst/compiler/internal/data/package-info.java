/**
 * Readers of data files. Each reports what it cannot read at its place in the file, and never
 * guesses.
 */
@NullMarked
package org.pcst.compiler.internal.data;

import org.jspecify.annotations.NullMarked;
