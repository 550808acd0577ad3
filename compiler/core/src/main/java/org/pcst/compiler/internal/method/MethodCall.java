package org.pcst.compiler.internal.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.Interpreter;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Method;
import org.pcst.runtime.Solver;
import org.pcst.runtime.internal.program.Size;

/** A resolved {@code solve with} line. */
public sealed interface MethodCall {
  Method method();

  /** Returns the algebra that states the side constraints, if there is one. */
  @Nullable Algebra algebra();

  /** Where the method is named. */
  Span span();

  /** Returns the same call with another reading of the whole algebra, for generated code. */
  MethodCall with(Algebra whole);

  /** A call on the way to a method. Its arguments are constants of enums, strings and numbers. */
  record Step(String name, List<Object> arguments) {}

  /** A method of the runtime, with its constructor's arguments and the calls that configure it. */
  record OfRuntime(
      Method method, List<Object> arguments, List<Step> steps, @Nullable Algebra algebra, Span span)
      implements MethodCall {
    @Override
    public MethodCall with(Algebra whole) {
      return new OfRuntime(method, arguments, steps, whole.sideOnly(), span);
    }
  }

  /** A formulation, with the one whose LP reduces it if that is asked for. */
  record OfAlgebra(
      Algebra algebra,
      @Nullable Algebra screening,
      Solver solver,
      boolean relaxed,
      Size size,
      Span span)
      implements MethodCall {
    @Override
    public MethodCall with(Algebra whole) {
      return new OfAlgebra(whole, screening, solver, relaxed, size, span);
    }

    @Override
    public Method method() {
      Formulation formulation =
          new Formulation(algebra.name(), Interpreter.of(algebra))
              .on(solver)
              .withSize(size.variables(), size.rows(), size.nonZeros());
      formulation = algebra.isUsers() ? formulation.withSideConstraints() : formulation;
      Algebra screen = screening;
      formulation = screen == null ? formulation : formulation.reducedBy(Interpreter.of(screen));
      return relaxed ? formulation.relaxed() : formulation;
    }
  }
}
