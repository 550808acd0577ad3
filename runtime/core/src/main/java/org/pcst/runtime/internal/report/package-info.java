/** Shows solutions to people and to programs. */
@NullMarked
package org.pcst.runtime.internal.report;

import org.jspecify.annotations.NullMarked;
