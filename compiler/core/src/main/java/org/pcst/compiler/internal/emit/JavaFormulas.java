package org.pcst.compiler.internal.emit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.Operator;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.runtime.mip.Instance;

/** Prints constant formulas as Java expressions that compute what the interpreter does. */
final class JavaFormulas {
  private final String data;
  private final Imports imports;
  private final Map<Integer, String> indices = new HashMap<>();

  /** Prints against the field with this view of the instance. */
  JavaFormulas(String data, Imports imports) {
    this.data = data;
    this.imports = imports;
  }

  /** Says how Java spells an index from now on. */
  void bind(Scalar.Index index, String java) {
    indices.put(index.slot(), java);
  }

  String of(Scalar scalar, JavaScope scope) {
    return print(scalar, 0, scope);
  }

  /** Returns the formulas as {@code int} arguments. */
  String indices(List<? extends Scalar> scalars, JavaScope scope) {
    return scalars.stream()
        .map(
            scalar ->
                isInt(scalar) ? of(scalar, scope) : "(int) Math.round(" + of(scalar, scope) + ")")
        .collect(Collectors.joining(", "));
  }

  String set(IndexSet set, JavaScope scope) {
    if (set.kind() == IndexSet.Kind.RANGE) {
      return imports.use(Instance.class)
          + ".range("
          + of(set.arguments().get(0), scope)
          + ", "
          + of(set.arguments().get(1), scope)
          + ")";
    }
    return data
        + "."
        + set.kind().method
        + "("
        + indices(set.arguments(), scope)
        + set.names().stream().map(JavaNames::literal).collect(Collectors.joining(", "))
        + ")";
  }

  private String print(Scalar scalar, int context, JavaScope scope) {
    if (scalar instanceof Scalar.Constant constant) {
      String number =
          isInt(constant)
              ? Integer.toString((int) constant.value())
              : Double.toString(constant.value());
      return constant.value() < 0 && context >= Operator.PREFIX ? "(" + number + ")" : number;
    } else if (scalar instanceof Scalar.Index index) {
      return requireNonNull(indices.get(index.slot()));
    } else if (scalar instanceof Scalar.NamedNode node) {
      return data + ".node(" + JavaNames.literal(node.name()) + ")";
    } else if (scalar instanceof Scalar.Lookup lookup) {
      return data
          + "."
          + lookup.builtin().spelling
          + "("
          + indices(lookup.arguments(), scope)
          + ")";
    } else if (scalar instanceof Scalar.Total total) {
      return total(total, 0, scope);
    } else if (scalar instanceof Scalar.Member member) {
      String element = indices(member.element(), scope);
      return switch (member.set().kind()) {
        case ARCS -> data + ".hasArc(" + element + ")";
        case EDGES -> data + ".hasEdge(" + element + ")";
        default ->
            imports.use(Instance.class)
                + ".contains("
                + set(member.set(), scope)
                + ", "
                + element
                + ")";
      };
    }
    Scalar.Operation operation = (Scalar.Operation) scalar;
    String text = operation(operation.operator(), operation.operands(), scope);
    return operation.operator().precedence < context ? "(" + text + ")" : text;
  }

  private String operation(Operator operator, List<Scalar> operands, JavaScope scope) {
    if (operator.precedence == Operator.CALL) {
      // Math.round gives a long, which would make a later division whole.
      return (operator == Operator.ROUND ? "(double) " : "")
          + operator.java
          + "("
          + operands.stream().map(operand -> of(operand, scope)).collect(Collectors.joining(", "))
          + ")";
    }
    if (operator.precedence == Operator.PREFIX) {
      return operator.java + print(operands.get(0), Operator.CALL, scope);
    }
    // Whole numbers would be divided with a remainder, and could overflow in a product.
    boolean widen =
        (operator == Operator.TIMES || operator == Operator.DIVIDED)
            && operands.stream().allMatch(JavaFormulas::isInt);
    String left =
        widen
            ? "(double) " + print(operands.get(0), Operator.CALL, scope)
            : print(operands.get(0), operator.precedence, scope);
    return left
        + " "
        + operator.java
        + " "
        + print(operands.get(1), operator.precedence + 1, scope);
  }

  private String total(Scalar.Total total, int depth, JavaScope outer) {
    if (depth == total.loops().size()) {
      return of(total.body(), outer);
    }
    Loop loop = total.loops().get(depth);
    JavaScope scope = new JavaScope(outer);
    String set = set(loop.set(), outer);
    String element = scope.fresh(loop.set().holdsPairs() ? "pair" : loop.indices().get(0).name());
    bind(loop.indices().get(0), loop.set().holdsPairs() ? element + ".from()" : element);
    if (loop.set().holdsPairs()) {
      bind(loop.indices().get(1), element + ".to()");
    }
    return (loop.set().holdsPairs()
            ? set + ".stream()"
            : imports.use(Arrays.class) + ".stream(" + set + ")")
        + (loop.condition() == null
            ? ""
            : ".filter(" + element + " -> " + of(loop.condition(), scope) + ")")
        + ".mapToDouble("
        + element
        + " -> "
        + total(total, depth + 1, scope)
        + ").sum()";
  }

  /** Returns whether Java gives the printed formula the type {@code int}. */
  private static boolean isInt(Scalar scalar) {
    if (scalar instanceof Scalar.Constant constant) {
      return constant.value() == Math.rint(constant.value())
          && Math.abs(constant.value()) <= 100_000;
    } else if (scalar instanceof Scalar.Lookup lookup) {
      return lookup.builtin().resultKind != 'r';
    } else if (scalar instanceof Scalar.Operation operation) {
      return EnumSet.of(
                  Operator.PLUS,
                  Operator.MINUS,
                  Operator.NEGATE,
                  Operator.ABS,
                  Operator.MIN,
                  Operator.MAX)
              .contains(operation.operator())
          && operation.operands().stream().allMatch(JavaFormulas::isInt);
    }
    return !(scalar instanceof Scalar.Total);
  }
}
