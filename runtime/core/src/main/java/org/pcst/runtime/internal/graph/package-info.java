/** Graph kernels on flat primitive arrays. They know nothing of prizes or quotas. */
@NullMarked
package org.pcst.runtime.internal.graph;

import org.jspecify.annotations.NullMarked;
