package org.pcst.compiler.internal.algebra;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Instance;

/** Evaluates constant formulas and runs loops, on one view of an instance. */
final class Frame {
  final Instance data;
  final int[] slots;

  private final IdentityHashMap<IndexSet, int[]> namedSets = new IdentityHashMap<>();
  private final Entries entries;

  Frame(Instance data, int slotCount) {
    this(data, slotCount, new Entries(data, slotCount));
  }

  Frame(Instance data, int slotCount, Entries entries) {
    this.data = data;
    this.entries = entries;
    slots = new int[slotCount];
  }

  /** Returns the frame of the side constraints, which is costly and so made only if needed. */
  static Frame side(Algebra algebra, Frame own) {
    return algebra.hasSide() ? new Frame(own.data.asWritten(), algebra.slots()) : own;
  }

  Rational value(Scalar scalar) {
    if (scalar instanceof Scalar.Constant constant) {
      return constant.value();
    } else if (scalar instanceof Scalar.Operation operation) {
      List<Scalar> operands = operation.operands();
      return operation
          .operator()
          .apply(
              value(operands.get(0)), operands.size() > 1 ? value(operands.get(1)) : Rational.ZERO);
    } else if (scalar instanceof Scalar.Lookup lookup) {
      return lookup.builtin().of(data, index(lookup.arguments(), 0), index(lookup.arguments(), 1));
    } else if (scalar instanceof Scalar.Data number) {
      int[] ends = indices(number.arguments());
      return ends.length == 1
          ? data.exact().data(number.measure(), ends[0])
          : data.exact().data(number.measure(), ends[0], ends[1]);
    } else if (scalar instanceof Scalar.Choice choice) {
      return value(holds(choice.condition()) ? choice.yes() : choice.no());
    } else if (scalar instanceof Scalar.Total total) {
      return total(total);
    } else if (scalar instanceof Scalar.Entry entry) {
      return entries.numbers(entry.definition()).get(indices(entry.arguments()));
    } else if (scalar instanceof Scalar.Count count) {
      return Rational.of(
          count.set().holdsPairs() ? pairs(count.set()).size() : elements(count.set()).length);
    } else if (scalar instanceof Scalar.Parameter parameter) {
      return parameter.value();
    }
    return Rational.of(index(scalar));
  }

  private Rational total(Scalar.Total total) {
    Stream.Builder<Rational> values = Stream.builder();
    forEach(total.loops(), 0, () -> values.add(value(total.body())));
    return switch (total.operator()) {
      case MIN -> Instance.least(values.build());
      case MAX -> Instance.greatest(values.build());
      default -> values.build().reduce(Rational.ZERO, Rational::plus);
    };
  }

  boolean holds(@Nullable Scalar condition) {
    if (condition instanceof Scalar.Operation operation) {
      List<Scalar> operands = operation.operands();
      return switch (operation.operator()) {
        case OR -> holds(operands.get(0)) || holds(operands.get(1));
        case AND -> holds(operands.get(0)) && holds(operands.get(1));
        case NOT -> !holds(operands.get(0));
        default -> operation.operator().compares(value(operands.get(0)), value(operands.get(1)));
      };
    }
    return condition instanceof Scalar.Member member
        ? isMember(member)
        : condition == null || value(condition).signum() != 0;
  }

  int[] indices(List<? extends Scalar> scalars) {
    int[] indices = new int[scalars.size()];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = index(scalars.get(i));
    }
    return indices;
  }

  /** Runs the body for each choice of the indices, from one of the loops inwards. */
  void forEach(List<Loop> loops, int depth, Runnable body) {
    if (depth == loops.size()) {
      body.run();
      return;
    }
    Loop loop = loops.get(depth);
    int slot = loop.indices().get(0).slot();
    if (loop.set().holdsPairs()) {
      for (Arc pair : pairs(loop.set())) {
        slots[slot] = pair.from();
        slots[slot + 1] = pair.to();
        if (holds(loop.condition())) {
          forEach(loops, depth + 1, body);
        }
      }
    } else {
      for (int element : elements(loop.set())) {
        slots[slot] = element;
        if (holds(loop.condition())) {
          forEach(loops, depth + 1, body);
        }
      }
    }
  }

  List<Arc> pairs(IndexSet set) {
    return switch (set.kind()) {
      case ARCS -> data.arcs();
      case EDGES -> data.edges();
      case PAIRS -> data.pairs(set.names().toArray(String[]::new));
      default -> entries.pairs(requireNonNull(set.definition())).get(indices(set.arguments()));
    };
  }

  int[] elements(IndexSet set) {
    return switch (set.kind()) {
      case NODES -> data.nodes();
      case OTHER_NODES -> data.otherNodes();
      case QUOTAS -> data.quotas();
      case PRED -> data.pred(index(set.arguments(), 0));
      case SUCC -> data.succ(index(set.arguments(), 0));
      case MEMBERS -> data.members(index(set.arguments(), 0));
      case CLUSTER -> data.cluster(set.names().get(0));
      case LISTED ->
          namedSets.computeIfAbsent(
              set, listed -> data.nodes(listed.names().toArray(String[]::new)));
      case RANGE -> Instance.range(value(set.arguments().get(0)), value(set.arguments().get(1)));
      case NUMBERS -> Instance.numbers(indices(set.arguments()));
      case DEFINED -> entries.sets(requireNonNull(set.definition())).get(indices(set.arguments()));
      case ARCS, EDGES, PAIRS -> throw new IllegalStateException("a set of pairs");
    };
  }

  private boolean isMember(Scalar.Member member) {
    int[] element = indices(member.element());
    return switch (member.set().kind()) {
      case ARCS -> data.hasArc(element[0], element[1]);
      case EDGES -> data.hasEdge(element[0], element[1]);
      default ->
          !member.set().holdsPairs()
              ? Instance.contains(elements(member.set()), element[0])
              : member.set().elementKinds().equals("ee")
                  ? Instance.containsEdge(pairs(member.set()), element[0], element[1])
                  : Instance.contains(pairs(member.set()), element[0], element[1]);
    };
  }

  private int index(List<Scalar> arguments, int position) {
    return position < arguments.size() ? index(arguments.get(position)) : 0;
  }

  private int index(Scalar scalar) {
    if (scalar instanceof Scalar.Index index) {
      return slots[index.slot()];
    } else if (scalar instanceof Scalar.NamedNode node) {
      return data.node(node.name());
    } else if (scalar instanceof Scalar.NumberedNode node) {
      return data.node(value(node.number()).toString());
    }
    Rational value = value(scalar);
    return (value.isWhole() ? value : value.round()).intValue();
  }
}
