package org.pcst.compiler.internal.typing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.Builtin;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.graph.DeclaredData;
import org.pcst.compiler.internal.graph.DeclaredData.Owner;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** The names in force at one point of a line of algebra. */
final class AlgebraScope {
  final Vocabulary model;
  final Diagnostics diagnostics;
  final Map<String, Algebra.Family> families = new LinkedHashMap<>();

  /** Variables whose line has an error; their uses are not checked. */
  final Set<String> brokenFamilies = new HashSet<>();

  /** Whether the line is a user's, which sees the model's params, clusters and nodes. */
  boolean inModel;

  /** Whether the line stands beside the model's nodes, rather than in a formulation. */
  boolean side;

  /** Whether a user's line has looked a profit up. */
  boolean readsProfits;

  /** The sets and indexed params in force, by name. */
  final Map<String, Statement.Definition> definitions = new HashMap<>();

  /** Those whose line has a syntax error. */
  final Set<String> brokenDefinitions = new HashSet<>();

  /** The variables that the model declares outside its formulations. */
  final Set<String> sideVariables = new HashSet<>();

  /** The params that have stayed names. */
  final Set<String> keptParams = new LinkedHashSet<>();

  private Deque<Scalar.Index> indices = new ArrayDeque<>();
  private Map<Integer, Name> indexBySlot = new HashMap<>();
  private final Map<String, Name> variables = new HashMap<>();
  private int nextSlot;
  private int slots;
  private boolean skipping;

  AlgebraScope(Vocabulary model, Diagnostics diagnostics) {
    this.model = model;
    this.diagnostics = diagnostics;
  }

  /** Starts a line. Slots are never reused within one, so a coefficient may move into a sum. */
  void enter(Span line, boolean isSide) {
    inModel = !Library.holds(line);
    side = isSide;
    indices.clear();
    nextSlot = 0;
  }

  /** Checks a definition's line in the middle of another, whose indices it does not see. */
  <T> T apart(Supplier<T> check) {
    Deque<Scalar.Index> outer = indices;
    Map<Integer, Name> outerNames = indexBySlot;
    int outerSlot = nextSlot;
    boolean outerSkipping = skipping;
    indices = new ArrayDeque<>();
    indexBySlot = new HashMap<>();
    nextSlot = 0;
    skipping = false;
    T checked = check.get();
    indices = outer;
    indexBySlot = outerNames;
    nextSlot = outerSlot;
    skipping = outerSkipping;
    return checked;
  }

  /** Returns the set or the param of a name, if the line sees one. */
  Statement.@Nullable Definition definition(String name, boolean isSet) {
    Statement.Definition line = inModel ? definitions.get(name) : null;
    return line != null && line.isSet() == isSet ? line : null;
  }

  /** Returns an index that no line names. */
  Scalar.Index hidden(String name, char kind) {
    slots = Math.max(slots, nextSlot + 1);
    return new Scalar.Index(name, nextSlot++, kind);
  }

  int slots() {
    return slots;
  }

  /** Checks a part. If the params rule it out, it is typed but not evaluated. */
  <T> T checking(boolean ruledOut, Supplier<T> check) {
    boolean before = skipping;
    skipping |= ruledOut;
    T checked = check.get();
    skipping = before;
    return checked;
  }

  boolean isSkipping() {
    return skipping;
  }

  Scalar.Index bind(Name name, char kind) {
    if (index(name.text()).isPresent()) {
      diagnostics.report(
          Code.DUPLICATE,
          name.span(),
          "the index " + name + " is already in use",
          "choose another name, and compare the two in an `if`");
    }
    Scalar.Index index = new Scalar.Index(name.text(), nextSlot++, kind);
    slots = Math.max(slots, nextSlot);
    indices.push(index);
    indexBySlot.put(index.slot(), name);
    return index;
  }

  void unbind(List<Loop> loops) {
    Loop.indicesOf(loops).forEach(unused -> indices.pop());
  }

  Optional<Scalar.Index> index(String name) {
    return indices.stream().filter(index -> index.name().equals(name)).findFirst();
  }

  /** Notes which line a variable's name means from now on, even if that line has an error. */
  void declare(Name variable) {
    variables.put(variable.text(), variable);
  }

  void resolved(Span use, Symbol.Kind kind, String name) {
    Name declaration =
        switch (kind) {
          case INDEX -> indexBySlot.get(index(name).orElseThrow().slot());
          case VARIABLE -> variables.get(name);
          default -> null;
        };
    model
        .resolutions()
        .add(use, new Symbol(kind, name, declaration == null ? null : declaration.span()));
  }

  boolean isParameter(String name) {
    return inModel && model.parameters().names().contains(name);
  }

  boolean isCluster(String name) {
    return inModel && model.graph().clusters().contains(name);
  }

  /** Returns the kinds of index that declared data takes. After an error it takes one or two. */
  Optional<String> kindsOfData(String name, int given) {
    DeclaredData data = model.graph().data();
    if (!inModel || !data.isDeclared(name)) {
      return Optional.empty();
    }
    boolean ofEdges = data.has(Owner.EDGES, name) && (given == 2 || !data.has(Owner.NODES, name));
    return Optional.of(ofEdges ? "nn" : "n");
  }

  boolean hasNumberedNodes() {
    return inModel
        && model.graph().draft().names().stream()
            .anyMatch(name -> name.chars().allMatch(Character::isDigit));
  }

  boolean isNode(String name) {
    return inModel
        && (model.graph().draft().names().contains(name) || model.graph().draft().isIncomplete());
  }

  /** Returns the names that could stand for a number here. */
  List<String> numberNames() {
    return Stream.of(
            indices.stream().map(Scalar.Index::name),
            families.keySet().stream(),
            model.parameters().names().stream(),
            definitions.values().stream()
                .filter(line -> !line.isSet())
                .map(line -> line.name().text())
                .sorted(),
            Stream.of(Owner.values()).flatMap(owner -> model.graph().data().of(owner).stream()),
            Arrays.stream(Builtin.values()).map(builtin -> builtin.spelling))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }
}
