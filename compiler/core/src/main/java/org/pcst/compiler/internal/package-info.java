/**
 * The compiler as its shells see it: the command line and the Maven plugin. Not API. Each stage has
 * a package: {@code source}, {@code syntax}, {@code data}, {@code check}, {@code emit}.
 */
@NullMarked
package org.pcst.compiler.internal;

import org.jspecify.annotations.NullMarked;
