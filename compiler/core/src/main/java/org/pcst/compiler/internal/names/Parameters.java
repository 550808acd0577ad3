package org.pcst.compiler.internal.names;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.internal.model.Formula;
import org.pcst.runtime.internal.model.ParamTable;

/** A model's {@code param}s with their overrides. They may refer to each other in any order. */
public final class Parameters implements Evaluator.Scope {
  private static final List<String> TRUTHS = List.of("false", "true");

  private final Diagnostics diagnostics;
  private final Dice dice;
  private final Evaluator evaluator;
  private final Map<String, Statement.Parameter> declared = new LinkedHashMap<>();
  private final Map<String, Source> overridden = new HashMap<>();
  private final Map<String, Optional<Value>> values = new HashMap<>();
  private final Set<String> inProgress = new LinkedHashSet<>();
  private final Set<String> used = new HashSet<>();

  /** The names that a line of nodes or of links may have besides the params. */
  private final Set<String> attributes =
      new HashSet<>(List.of("profit", "penalty", "cost", "opening", "distance", "degree"));

  /** The params and sets that only algebra can compute. */
  private final List<Statement.Definition> definitions;

  private final Set<Span> usedDefinitions = new HashSet<>();
  private final Map<String, Span> inAlgebra = new HashMap<>();
  private final boolean traced;

  /** Evaluates the params. If they are traced, numbers keep how they follow from them. */
  public Parameters(
      ModelSyntax syntax, Map<String, String> overrides, boolean traced, Diagnostics diagnostics) {
    this.traced = traced;
    definitions = syntax.all(Statement.Definition.class);
    this.diagnostics = diagnostics;
    Statement.Seed seedLine =
        syntax.single(Statement.Seed.class, "the seed", diagnostics).orElse(null);
    dice =
        new Dice(
            () ->
                seedLine == null
                    ? 0
                    : evaluator().whole(seedLine.value(), "the seed", 0).orElse(0));
    evaluator = new Evaluator(this, new Evaluations(dice, used::add, diagnostics), () -> "", null);
    syntax.all(Statement.DataLine.class).forEach(line -> attributes.add(line.name().text()));
    for (Statement.Parameter parameter : syntax.all(Statement.Parameter.class)) {
      Statement.Parameter first = declared.putIfAbsent(parameter.name().text(), parameter);
      if (first != null) {
        diagnostics.duplicate("param " + parameter.name(), parameter.name().span(), first.span());
      }
    }
    for (Statement.Broken line : syntax.broken("param")) {
      if (line.name() != null) {
        declared.putIfAbsent(
            line.name().text(),
            new Statement.Parameter(line.name(), new Expression.Invalid(line.span()), line.span()));
      }
    }
    for (Statement.Definition line : definitions) {
      Statement.Parameter other = declared.get(line.name().text());
      if (other != null) {
        diagnostics.duplicate("the name " + line.name(), line.name().span(), other.span());
      }
    }
    overrides.forEach((name, text) -> override(Literals.name(name), text));
    declared.values().forEach(parameter -> valueOf(parameter, parameter.name().span()));
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  /** Returns an evaluator for one thing's numbers, in which other names come before the params. */
  public Evaluator about(
      Supplier<String> subject, Function<Expression.Reference, Optional<Value>> others) {
    return evaluator.about(
        subject,
        new Evaluator.Scope() {
          @Override
          public @Nullable Value lookUp(Expression.Reference name) {
            Optional<Value> other = others.apply(name);
            return other.isPresent() ? other.get() : Parameters.this.lookUp(name);
          }

          @Override
          public void check(Expression.Reference name) {
            if (!attributes.contains(name.name())) {
              Parameters.this.check(name);
            }
          }
        },
        null);
  }

  public int seed() {
    return dice.seed();
  }

  public Set<String> names() {
    return declared.keySet();
  }

  public boolean isText(String name) {
    return values.getOrDefault(name, Optional.empty()).map(Value::text).isPresent();
  }

  /** Returns whether a name is {@code true} or {@code false}, which are 1 and 0 if undeclared. */
  public static boolean isTruth(String name) {
    return TRUTHS.contains(name);
  }

  @Override
  public @Nullable Value lookUp(Expression.Reference name) {
    Statement.Parameter parameter = declared.get(name.name());
    if (parameter == null) {
      check(name);
      return isTruth(name.name()) ? Value.of(name.name().equals("true")) : null;
    }
    used.add(name.name());
    Value value = valueOf(parameter, name.span());
    return traced && value != null && value.text() == null
        ? value.following(new Formula.Param(name.name()))
        : value;
  }

  public Traces traces() {
    return evaluator.shared.traces;
  }

  /** Notes that a line of algebra has a param's value. */
  public void usedInAlgebra(Expression.Reference name) {
    inAlgebra.putIfAbsent(name.name(), name.span());
  }

  public void fixThoseOfAlgebra() {
    inAlgebra.forEach((name, where) -> traces().fix(new Formula.Param(name), where));
  }

  public void markUsed(Statement.Definition line) {
    usedDefinitions.add(line.span());
  }

  /** Returns the params for a generated class, once every use of them has been evaluated. */
  public ParamTable table() {
    // What a fixed param is computed from is fixed too.
    Deque<String> open = new ArrayDeque<>(declared.keySet());
    while (!open.isEmpty()) {
      String name = open.pop();
      Span where = traces().fixedAt(name).orElse(null);
      Formula formula = requireNonNull(values.get(name)).orElseThrow().formula();
      if (where != null && formula != null) {
        formula.params().filter(other -> traces().fixedAt(other).isEmpty()).forEach(open::push);
        traces().fix(formula, where);
      }
    }
    List<ParamTable.Entry> entries = new ArrayList<>();
    declared.forEach(
        (name, line) -> {
          Value value = requireNonNull(values.get(name)).orElseThrow();
          Optional<Span> fixed = traced ? traces().fixedAt(name) : Optional.of(line.span());
          entries.add(
              new ParamTable.Entry(
                  name,
                  value.text() == null ? value.asFormula() : null,
                  value.kind() == Value.Kind.PERCENT,
                  fixed.map(Span::withoutFolder).orElse("")));
        });
    return new ParamTable(entries);
  }

  @Override
  public void check(Expression.Reference name) {
    if (!declared.containsKey(name.name())
        && !isTruth(name.name())
        && !refuseDefinition(name.name(), name.span())) {
      diagnostics.unknown(
          Code.UNKNOWN_PARAMETER,
          name.span(),
          "param",
          name.name(),
          names(),
          name.name().equals("if")
              ? "a choice is written: if size > 3 then 90 else 40"
              : "write a number, or declare it: param " + name.name() + " = 1");
    }
  }

  public void warnOfUnused() {
    for (Statement.Definition line : definitions) {
      if (!usedDefinitions.contains(line.span())) {
        diagnostics.report(
            Code.UNUSED_PARAMETER,
            line.name().span(),
            line.keyword() + " " + line.name() + " is never used",
            "changing it changes nothing; use it or remove it");
      }
    }
    for (Statement.Parameter parameter : declared.values()) {
      if (!used.contains(parameter.name().text())) {
        diagnostics.report(
            Code.UNUSED_PARAMETER,
            parameter.name().span(),
            "param " + parameter.name() + " is never used",
            "changing it changes nothing; use it or remove it");
      }
    }
  }

  /** Reports a name that only algebra can use, and returns whether it is one. */
  private boolean refuseDefinition(String name, Span use) {
    Optional<Statement.Definition> found =
        definitions.stream().filter(line -> line.name().text().equals(name)).findFirst();
    found.ifPresent(
        line ->
            diagnostics.report(
                Code.UNKNOWN_PARAMETER,
                use,
                line.keyword()
                    + " "
                    + line.name()
                    + " is computed from the finished graph, so only algebra can use it",
                "here, use a param without indices, sums or sets"));
    return found.isPresent();
  }

  private void override(String name, String text) {
    Span flag = new Source("-D", null, name + "=" + text).span(0, name.length());
    if (!declared.containsKey(name) && refuseDefinition(name, flag)) {
      return;
    }
    if (!declared.containsKey(name)) {
      diagnostics.unknown(
          Code.UNKNOWN_PARAMETER,
          flag,
          "param",
          name,
          names(),
          declared.isEmpty()
              ? "the model has no params"
              : "the model's params are " + String.join(", ", names()));
      return;
    }
    overridden.put(name, new Source("-D " + name, null, text));
  }

  private @Nullable Value valueOf(Statement.Parameter parameter, Span use) {
    String name = parameter.name().text();
    Optional<Value> known = values.get(name);
    if (known != null) {
      return known.orElse(null);
    }
    if (inProgress.contains(name)) {
      String cycle =
          inProgress.stream()
              .dropWhile(other -> !other.equals(name))
              .collect(Collectors.joining(" -> "));
      diagnostics.report(
          Code.CIRCULAR_DEFINITION,
          use,
          "param " + name + " depends on itself: " + cycle + " -> " + name,
          "give one of them a number");
      return null;
    }
    if (inProgress.size() >= InputLimits.DEFINITION_DEPTH) {
      InputLimits.report(
          diagnostics,
          use,
          "params that wait for a later one",
          InputLimits.DEFINITION_DEPTH,
          "declare a param before those that use it");
      return null;
    }
    inProgress.add(name);
    Evaluator own = evaluator.about(() -> "param " + name, this, null);
    Value value = own.numberOrText(parameter.value());
    Source override = overridden.get(name);
    if (override != null) {
      value = replaced(parameter, value, override, own);
    }
    inProgress.remove(name);
    values.put(name, Optional.ofNullable(value));
    return value;
  }

  /** An override is of its param's type. Text needs no quotes, which a shell would take away. */
  private @Nullable Value replaced(
      Statement.Parameter parameter, @Nullable Value before, Source override, Evaluator own) {
    boolean isText = before != null && before.text() != null;
    if (isText && !override.text().stripLeading().startsWith("\"")) {
      return Value.ofText(Literals.name(override.text()));
    }
    Expression expression = new ModelParser(override, diagnostics).value();
    if (expression == null) {
      return null;
    }
    return isText
        ? Value.ofText(own.text(expression))
        : warnIfUnitChanged(parameter, before, own.tunable(expression), expression.span());
  }

  private @Nullable Value warnIfUnitChanged(
      Statement.Parameter parameter, @Nullable Value before, @Nullable Value after, Span span) {
    if (before != null
        && after != null
        && before.kind() == Value.Kind.PERCENT
        && after.kind() == Value.Kind.PLAIN
        && after.number().signum() != 0) {
      diagnostics.report(
          Code.CHANGED_UNIT,
          span,
          "param " + parameter.name() + " is a percentage in the model, and a plain number here",
          "as a quota a plain number is a profit; for a share, add `%`");
    }
    return after;
  }
}
