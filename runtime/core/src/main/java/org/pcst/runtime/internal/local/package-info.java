/** Local search on the trees of a rooted network without quotas or rules. */
@NullMarked
package org.pcst.runtime.internal.local;

import org.jspecify.annotations.NullMarked;
