/** What a compiled model needs when it runs: its stored data and its {@code main}. */
@NullMarked
package org.pcst.runtime.internal.model;

import org.jspecify.annotations.NullMarked;
