package org.pcst.compiler.internal.emit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.runtime.CompiledModel;
import org.pcst.runtime.ExternalFormulation;
import org.pcst.runtime.ExternalSolver;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Method;
import org.pcst.runtime.ModelParams;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Stop;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Answer;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Cut;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.Table;
import org.pcst.runtime.mip.TreeVariables;
import org.pcst.runtime.mip.Variables;

/** The imports of a generated class. A type with the class's own name is written in full. */
final class Imports {
  /** The types that templates may name, as {@code type.SimpleName}. */
  private static final List<String> KNOWN =
      Stream.concat(
              Stream.of(
                      Answer.class,
                      Arc.class,
                      ArrayList.class,
                      BigDecimal.class,
                      IntStream.class,
                      ModelParams.class,
                      Table.class,
                      CompiledModel.class,
                      Cut.class,
                      ExternalFormulation.class,
                      ExternalSolver.class,
                      Formulation.class,
                      Function.class,
                      Instance.class,
                      List.class,
                      Method.class,
                      Mip.class,
                      Problem.class,
                      Rational.class,
                      Solution.class,
                      SolveOptions.class,
                      Solver.class,
                      Stop.class,
                      TreeVariables.class,
                      Variables.class)
                  .map(Class::getName),
              Stream.of(
                  "ilog.concert.IloException",
                  "ilog.concert.IloLinearNumExpr",
                  "ilog.concert.IloNumVar",
                  "ilog.concert.IloNumVarType",
                  "ilog.concert.IloObjective",
                  "ilog.concert.IloRange",
                  "ilog.cplex.IloCplex",
                  "ilog.cplex.IloCplexModeler"))
          .toList();

  private final String className;
  private final Set<String> imported = new TreeSet<>();

  Imports(String className) {
    this.className = className;
  }

  /** Returns how the source should spell a type. */
  String use(Class<?> type) {
    return use(type.getName());
  }

  private String use(String qualified) {
    if (simple(qualified).equals(className)) {
      return qualified;
    }
    imported.add(qualified);
    return simple(qualified);
  }

  /** Returns the spelling of each type that templates may name. */
  Map<String, String> known() {
    return KNOWN.stream().collect(Collectors.toMap(Imports::simple, this::use));
  }

  /** Returns the imports that a class's text needs. */
  List<String> neededBy(String text) {
    return imported.stream()
        .filter(
            qualified -> Pattern.compile("\\b" + simple(qualified) + "\\b").matcher(text).find())
        .toList();
  }

  private static String simple(String qualified) {
    return qualified.substring(qualified.lastIndexOf('.') + 1);
  }
}
