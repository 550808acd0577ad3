/** The {@code pcst} command: it reads flags, calls the compiler and the runtime, and prints. */
@NullMarked
package org.pcst.compiler.internal.cli;

import org.jspecify.annotations.NullMarked;
