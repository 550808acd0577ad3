/** Runs a study on Apache Spark. */
@NullMarked
package org.pcst.compiler.internal.spark;

import org.jspecify.annotations.NullMarked;
