/**
 * Files as text, places in them, and diagnostics as values. Every other stage reports through
 * these.
 */
@NullMarked
package org.pcst.compiler.internal.source;

import org.jspecify.annotations.NullMarked;
