/** A dynamic programme that splits a network at small separators, one inside the other. */
@NullMarked
package org.pcst.runtime.internal.separators;

import org.jspecify.annotations.NullMarked;
