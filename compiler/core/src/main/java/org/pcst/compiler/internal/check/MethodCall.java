package org.pcst.compiler.internal.check;

import org.pcst.runtime.Method;

/**
 * A method, and the Java that constructs it.
 *
 * @param type the runtime class that the Java starts with
 * @param arguments what follows the class's name, such as {@code ().on(Solver.HIGHS)}
 */
public record MethodCall(Method method, Class<?> type, String arguments) {}
