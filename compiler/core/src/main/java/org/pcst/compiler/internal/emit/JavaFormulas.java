package org.pcst.compiler.internal.emit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.pcst.compiler.internal.algebra.Definition;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.runtime.internal.model.Operator;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Instance;

/**
 * Prints constant formulas as Java that makes the interpreter's calls of {@link Rational}. Whole
 * numbers that cannot overflow are printed as {@code int}s, which give the same values.
 */
final class JavaFormulas {
  private static final double MAX_NODES = 2e7;
  private static final double MAX_IN_RANGE = 1e9;

  /** Java's precedences. */
  private static final int OR = 1;

  private static final int AND = 2;
  private static final int COMPARISON = 3;
  private static final int SUM = 4;
  private static final int PRODUCT = 5;
  private static final int PREFIX = 6;
  private static final int CALL = 7;

  private final String data;
  private final Fields fields;
  private final Imports imports;
  private final Map<Integer, String> indices = new HashMap<>();

  /** Prints against the field with this view of the instance. */
  JavaFormulas(String data, Fields fields, Imports imports) {
    this.fields = fields;
    this.data = data;
    this.imports = imports;
  }

  static boolean isInt(Scalar scalar) {
    return largest(scalar) <= Integer.MAX_VALUE;
  }

  /** Says how Java spells an index from now on. */
  void bind(Scalar.Index index, String java) {
    indices.put(index.slot(), java);
  }

  /** Returns a number as an {@code int} if it is one, and else as a {@link Rational}. */
  String number(Scalar scalar, JavaScope scope) {
    return isInt(scalar) ? whole(scalar, 0, scope) : exact(scalar, scope);
  }

  /** Returns a number as a {@link Rational}. */
  String exact(Scalar scalar, JavaScope scope) {
    if (isInt(scalar)) {
      return imports.use(Rational.class) + ".of(" + whole(scalar, 0, scope) + ")";
    } else if (scalar instanceof Scalar.Constant constant) {
      return imports.use(Rational.class) + ".of(\"" + constant.value() + "\")";
    } else if (scalar instanceof Scalar.Lookup lookup) {
      return data + ".exact()." + call(lookup, scope);
    } else if (scalar instanceof Scalar.OfRules number) {
      return call(number, scope);
    } else if (scalar instanceof Scalar.Data number) {
      return "%s.exact().data(%s, %s)"
          .formatted(data, JavaNames.literal(number.measure()), indices(number.arguments(), scope));
    } else if (scalar instanceof Scalar.Total total) {
      return total(total, scope);
    } else if (scalar instanceof Scalar.Parameter parameter) {
      return fields.ofParam(parameter.name());
    } else if (scalar instanceof Scalar.Entry entry) {
      return fields.of(entry.definition()) + ".get(" + indices(entry.arguments(), scope) + ")";
    } else if (scalar instanceof Scalar.Count count) {
      return imports.use(Rational.class)
          + ".of("
          + set(count.set(), scope)
          + (count.set().holdsPairs() ? ".size())" : ".length)");
    } else if (scalar instanceof Scalar.Choice choice) {
      return choice(choice, branch -> exact(branch, scope), scope);
    }
    return call((Scalar.Operation) scalar, scope);
  }

  String condition(Scalar scalar, JavaScope scope) {
    return condition(scalar, 0, scope);
  }

  /** Returns the formulas as {@code int} arguments. */
  String indices(List<? extends Scalar> scalars, JavaScope scope) {
    return scalars.stream()
        .map(scalar -> number(scalar, scope) + (isInt(scalar) ? "" : ".round().intValue()"))
        .collect(Collectors.joining(", "));
  }

  String set(IndexSet set, JavaScope scope) {
    Definition named = set.definition();
    if (named != null) {
      return fields.of(named) + ".get(" + indices(set.arguments(), scope) + ")";
    } else if (set.kind() == IndexSet.Kind.NUMBERS) {
      return imports.use(Instance.class) + ".numbers(" + indices(set.arguments(), scope) + ")";
    } else if (set.kind() == IndexSet.Kind.RANGE) {
      boolean whole = set.arguments().stream().allMatch(JavaFormulas::isInt);
      return set.arguments().stream()
          .map(end -> whole ? number(end, scope) : exact(end, scope))
          .collect(Collectors.joining(", ", imports.use(Instance.class) + ".range(", ")"));
    }
    return data
        + "."
        + set.kind().method
        + "("
        + indices(set.arguments(), scope)
        + set.names().stream().map(JavaNames::literal).collect(Collectors.joining(", "))
        + ")";
  }

  private String condition(Scalar scalar, int context, JavaScope scope) {
    if (scalar instanceof Scalar.Lookup lookup) {
      return data + "." + call(lookup, scope);
    } else if (scalar instanceof Scalar.OfRules number) {
      return call(number, scope);
    } else if (scalar instanceof Scalar.Member member) {
      String element = indices(member.element(), scope);
      return switch (member.set().kind()) {
        case ARCS -> data + ".hasArc(" + element + ")";
        case EDGES -> data + ".hasEdge(" + element + ")";
        default ->
            imports.use(Instance.class)
                + (member.set().elementKinds().equals("ee") ? ".containsEdge(" : ".contains(")
                + set(member.set(), scope)
                + ", "
                + element
                + ")";
      };
    }
    Scalar.Operation operation = (Scalar.Operation) scalar;
    Operator operator = operation.operator();
    List<Scalar> operands = operation.operands();
    if (operator == Operator.NOT) {
      return "!" + condition(operands.get(0), PREFIX, scope);
    } else if (operator.kind == Operator.Kind.LOGIC) {
      int precedence = operator == Operator.OR ? OR : AND;
      return bracketed(
          condition(operands.get(0), precedence, scope)
              + (operator == Operator.OR ? " || " : " && ")
              + condition(operands.get(1), precedence, scope),
          precedence < context);
    }
    return operands.stream().allMatch(JavaFormulas::isInt)
        ? infix(operation, COMPARISON, context, scope)
        : (operator == Operator.UNEQUAL ? "!" : "") + call(operation, scope);
  }

  private String whole(Scalar scalar, int context, JavaScope scope) {
    if (scalar instanceof Scalar.Constant constant) {
      return bracketed(
          Integer.toString(constant.value().intValue()),
          constant.value().signum() < 0 && context >= PREFIX);
    } else if (scalar instanceof Scalar.Index index) {
      return requireNonNull(indices.get(index.slot()));
    } else if (scalar instanceof Scalar.OfRules number) {
      return call(number, scope);
    } else if (scalar instanceof Scalar.NumberedNode node) {
      return data + ".node(" + exact(node.number(), scope) + ".toString())";
    } else if (scalar instanceof Scalar.NamedNode node) {
      return data + ".node(" + JavaNames.literal(node.name()) + ")";
    } else if (scalar instanceof Scalar.Lookup lookup) {
      return data + "." + call(lookup, scope);
    } else if (scalar instanceof Scalar.Choice choice) {
      return choice(choice, branch -> whole(branch, 0, scope), scope);
    }
    Scalar.Operation operation = (Scalar.Operation) scalar;
    return switch (operation.operator()) {
      case PLUS, MINUS -> infix(operation, SUM, context, scope);
      case TIMES -> infix(operation, PRODUCT, context, scope);
      case NEGATE ->
          bracketed("-" + whole(operation.operands().get(0), CALL, scope), PREFIX < context);
      default ->
          "Math." + operation.operator().method + "(" + indices(operation.operands(), scope) + ")";
    };
  }

  private String choice(Scalar.Choice choice, Function<Scalar, String> branch, JavaScope scope) {
    return "(%s ? %s : %s)"
        .formatted(
            condition(choice.condition(), scope),
            branch.apply(choice.yes()),
            branch.apply(choice.no()));
  }

  private String infix(Scalar.Operation operation, int precedence, int context, JavaScope scope) {
    return bracketed(
        whole(operation.operands().get(0), precedence, scope)
            + " "
            + operation.operator().spelling
            + " "
            + whole(operation.operands().get(1), precedence + 1, scope),
        precedence < context);
  }

  private String call(Scalar.Lookup lookup, JavaScope scope) {
    return lookup.builtin().spelling + "(" + indices(lookup.arguments(), scope) + ")";
  }

  private String call(Scalar.OfRules number, JavaScope scope) {
    return "rules." + number.number().spelling + "(" + indices(number.arguments(), scope) + ")";
  }

  private String call(Scalar.Operation operation, JavaScope scope) {
    List<Scalar> operands = operation.operands();
    return exact(operands.get(0), scope)
        + "."
        + operation.operator().method
        + "("
        + (operands.size() > 1 ? exact(operands.get(1), scope) : "")
        + ")";
  }

  private String total(Scalar.Total total, JavaScope scope) {
    String values = values(total, 0, scope);
    String type = imports.use(Rational.class);
    return switch (total.operator()) {
      case MIN -> imports.use(Instance.class) + ".least(" + values + ")";
      case MAX -> imports.use(Instance.class) + ".greatest(" + values + ")";
      default -> values + ".reduce(" + type + ".ZERO, " + type + "::plus)";
    };
  }

  /** Returns the stream of a total's terms, from one of its loops inwards. */
  private String values(Scalar.Total total, int depth, JavaScope outer) {
    Loop loop = total.loops().get(depth);
    boolean pairs = loop.set().holdsPairs();
    JavaScope scope = new JavaScope(outer);
    String set = set(loop.set(), outer);
    String element = scope.fresh(pairs ? "pair" : loop.indices().get(0).name());
    bind(loop.indices().get(0), pairs ? element + ".from()" : element);
    if (pairs) {
      bind(loop.indices().get(1), element + ".to()");
    }
    String members =
        (pairs ? set + ".stream()" : imports.use(Arrays.class) + ".stream(" + set + ")")
            + (loop.condition() == null
                ? ""
                : ".filter(" + element + " -> " + condition(loop.condition(), scope) + ")");
    String mapped = members + (pairs ? ".map(" : ".mapToObj(") + element + " -> ";
    return depth + 1 == total.loops().size()
        ? mapped + exact(total.body(), scope) + ")"
        : mapped
            + values(total, depth + 1, scope)
            + ").flatMap("
            + imports.use(Function.class)
            + ".identity())";
  }

  private static String bracketed(String text, boolean needed) {
    return needed ? "(" + text + ")" : text;
  }

  /**
   * Returns the greatest magnitude of a formula that is sure to be whole; infinity for any other.
   */
  private static double largest(Scalar scalar) {
    if (scalar instanceof Scalar.Constant constant) {
      return constant.value().isWhole()
          ? constant.value().abs().doubleValue()
          : Double.POSITIVE_INFINITY;
    } else if (scalar instanceof Scalar.Index index) {
      return index.kind() == 'k' ? MAX_IN_RANGE : MAX_NODES;
    } else if (scalar instanceof Scalar.Lookup lookup) {
      return lookup.builtin().resultKind == 'r' ? Double.POSITIVE_INFINITY : MAX_NODES;
    } else if (scalar instanceof Scalar.OfRules number) {
      return number.number().resultKind == 'r' ? Double.POSITIVE_INFINITY : MAX_NODES;
    } else if (scalar instanceof Scalar.Choice choice) {
      return Math.max(largest(choice.yes()), largest(choice.no()));
    } else if (scalar instanceof Scalar.Operation operation) {
      DoubleStream operands = operation.operands().stream().mapToDouble(JavaFormulas::largest);
      return switch (operation.operator()) {
        case PLUS, MINUS -> operands.sum();
        case TIMES -> operands.reduce(1, (a, b) -> a * Math.max(1, b));
        case NEGATE, ABS, MIN, MAX -> operands.max().orElseThrow();
        default -> Double.POSITIVE_INFINITY;
      };
    }
    return scalar instanceof Scalar.NamedNode
            || scalar instanceof Scalar.NumberedNode
            || scalar instanceof Scalar.Member
        ? MAX_NODES
        : Double.POSITIVE_INFINITY;
  }
}
