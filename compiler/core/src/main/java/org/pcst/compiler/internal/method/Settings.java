package org.pcst.compiler.internal.method;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.model.Flags;

/** The options between the braces of a {@code solve with} line. Their names ignore letter case. */
final class Settings {
  private final Map<String, Statement.Setting> given = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();
  private final Parameters parameters;
  private final Evaluator evaluator;
  private final Diagnostics diagnostics;

  Settings(List<Statement.Setting> settings, Parameters parameters, Diagnostics diagnostics) {
    this.parameters = parameters;
    evaluator = parameters.evaluator();
    this.diagnostics = diagnostics;
    for (Statement.Setting setting : settings) {
      Statement.Setting first =
          given.putIfAbsent(setting.key().text().toLowerCase(Locale.ROOT), setting);
      if (first != null) {
        diagnostics.duplicate("option " + setting.key(), setting.key().span(), first.key().span());
      }
    }
  }

  /** Returns the options with the limits that every method takes. */
  SolveOptions limits(SolveOptions start) {
    SolveOptions options = start;
    options =
        number(
                "timeLimit",
                value -> value.kind() == Value.Kind.PLAIN && value.number().signum() >= 0,
                "a number of seconds",
                "60")
            .map(seconds -> Flags.duration(seconds.doubleValue()))
            .map(options::withTimeLimit)
            .orElse(options);
    options =
        number("gap", Settings::isGap, "a percentage from 0% to 100%", "0.5%")
            .map(BigDecimal::doubleValue)
            .map(options::withGap)
            .orElse(options);
    options = whole("threads", 1).map(options::withThreads).orElse(options);
    return whole("seed", 0).map(options::withSeed).orElse(options);
  }

  /** Returns the options that have been asked for so far, whether or not they were given. */
  List<String> asked() {
    return List.copyOf(known);
  }

  boolean has(String name) {
    return given.containsKey(name.toLowerCase(Locale.ROOT));
  }

  /** Reads {@code true}, {@code false} or a condition. */
  Optional<Boolean> flag(String name) {
    Expression expression = take(name);
    if (expression instanceof Expression.Reference word && Parameters.isTruth(word.name())) {
      return Optional.of(word.name().equals("true"));
    }
    if (expression != null
        && (expression instanceof Expression.Reference word
            ? parameters.names().contains(word.name())
            : !expression.children().isEmpty())) {
      return Optional.of(evaluator.holds(expression));
    }
    if (expression != null) {
      diagnostics.report(
          Code.BAD_OPTION,
          expression.span(),
          name + " must be true or false",
          "for example: " + name + " = true");
    }
    return Optional.empty();
  }

  /** Passes a number to a method that throws if it does not suit. */
  void apply(String name, double usual, DoubleConsumer setter) {
    Expression expression = take(name);
    Value value = expression == null ? null : evaluator.evaluate(expression);
    if (expression != null && value != null) {
      try {
        setter.accept(value.number().doubleValue());
      } catch (IllegalArgumentException e) {
        diagnostics.report(
            Code.BAD_OPTION,
            expression.span(),
            String.valueOf(e.getMessage()),
            "the default is " + Decimals.text(BigDecimal.valueOf(usual)));
      }
    }
  }

  Optional<Integer> whole(String name, int least) {
    return number(name, value -> value.isWholeFrom(least), "a whole number from " + least, "2")
        .map(BigDecimal::intValue);
  }

  Optional<BigDecimal> number(
      String name, Predicate<Value> valid, String expected, String example) {
    Expression expression = take(name);
    Value value = expression == null ? null : evaluator.evaluate(expression);
    if (expression == null || value == null) {
      return Optional.empty();
    }
    if (!valid.test(value)) {
      diagnostics.report(
          Code.BAD_OPTION,
          expression.span(),
          name + " must be " + expected,
          "for example: " + name + " = " + example);
      return Optional.empty();
    }
    return Optional.of(value.number());
  }

  /** Reports the options that the method has not asked for. */
  void rejectUnread(String method) {
    for (Statement.Setting setting : given.values()) {
      diagnostics.unknown(
          Code.UNKNOWN_OPTION,
          setting.key().span(),
          "option",
          setting.key().text(),
          known,
          method + " takes " + String.join(", ", known));
    }
  }

  private @Nullable Expression take(String name) {
    known.add(name);
    Statement.Setting setting = given.remove(name.toLowerCase(Locale.ROOT));
    return setting == null ? null : setting.value();
  }

  private static boolean isGap(Value value) {
    return value.number().signum() == 0
        || (value.kind() == Value.Kind.PERCENT
            && value.number().signum() > 0
            && value.number().compareTo(BigDecimal.ONE) <= 0);
  }
}
