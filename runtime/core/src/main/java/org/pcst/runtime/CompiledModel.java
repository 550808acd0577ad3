package org.pcst.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.math.Rational;

/** What the class generated for a model calls: it loads the model's data and runs {@code main}. */
public final class CompiledModel {
  private final Class<?> owner;
  private final String resource;
  private final @Nullable Function<ModelParams, Formulation.Algebra> side;
  private Backend.@Nullable Compiled data;

  /** The last problem that was asked for, by its params. */
  private Map<Map<String, Rational>, Problem> last = Map.of();

  /** Refers to a resource beside the class, which is read on first use. */
  public CompiledModel(Class<?> owner, String resource) {
    this.owner = owner;
    this.resource = resource;
    side = null;
  }

  /** Does the same for a model with side constraints or a goal, which this algebra states. */
  public CompiledModel(
      Class<?> owner, String resource, Function<ModelParams, Formulation.Algebra> side) {
    this.owner = owner;
    this.resource = resource;
    this.side = side;
  }

  /** Returns the params as the model sets them. */
  public ModelParams params() {
    return new ModelParams(this, Map.of());
  }

  public Problem problem() {
    return problem(params());
  }

  /**
   * Returns the problem for these params.
   *
   * @throws IllegalArgumentException if they put one of its numbers out of range
   */
  public Problem problem(ModelParams params) {
    Problem problem = remembered().get(params.given);
    if (problem == null) {
      problem = stated(data().problem(params.given), params);
      remember(params, problem);
    }
    return problem;
  }

  /** Solves and prints as {@code pcst solve} does. Exits the JVM if the exit code is not 0. */
  public void main(Method method, SolveOptions options, String[] arguments) {
    mainWithParams(params -> method, options, arguments);
  }

  /** Does the same with a method that depends on the params. */
  public void mainWithParams(
      Function<ModelParams, Method> method, SolveOptions options, String[] arguments) {
    int code = Backend.get().runMain(this::data, this, method, options, List.of(arguments));
    if (code != 0) {
      System.exit(code);
    }
  }

  /**
   * Returns the params with which this model made a problem or its original; else the model's own.
   */
  public ModelParams paramsOf(Problem problem) {
    ModelParams params = problem.origin().params();
    return params != null && params.belongsTo(this) ? params : params();
  }

  /** Returns a problem with this model's rows for these params, if it has them for others. */
  Problem restated(Problem problem, ModelParams params) {
    ModelParams earlier = problem.origin().params();
    if (earlier == null
        || !earlier.belongsTo(this)
        || data().values(earlier.given).equals(data().values(params.given))) {
      return problem;
    }
    if (params.given.isEmpty()) {
      throw new IllegalArgumentException(
          "this method has the model's own params, and the problem was made with "
              + earlier
              + "; use the method of those params, or "
              + owner.getSimpleName()
              + ".solve(problem)");
    }
    return stated(problem, params);
  }

  private Problem stated(Problem problem, ModelParams params) {
    Backend.Origin origin =
        new Backend.Origin(
            problem.origin().places(), side == null ? null : side.apply(params), params);
    return Backend.get().restate(new Problem(problem, problem.extras().withoutStated(), origin));
  }

  private synchronized Map<Map<String, Rational>, Problem> remembered() {
    return last;
  }

  private synchronized void remember(ModelParams params, Problem problem) {
    last = Map.of(params.given, problem);
  }

  synchronized Backend.Compiled data() {
    if (data == null) {
      try (InputStream in = owner.getResourceAsStream(resource)) {
        if (in == null) {
          throw new IOException("it is not on the class path beside " + owner.getName());
        }
        data = Backend.get().read(in);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + resource + ": " + e.getMessage(), e);
      }
    }
    return data;
  }
}
