package org.pcst.compiler.internal.symbols;

import java.util.List;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;

/** A variable, a set, a param or data, with the line that declares it. */
public record Declaration(
    Symbol.Kind kind, String name, List<Expression.Binding> domain, Span line) {}
