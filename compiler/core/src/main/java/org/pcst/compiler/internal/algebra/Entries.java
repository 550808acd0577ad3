package org.pcst.compiler.internal.algebra;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Table;

/** The tables of the indexed params and the named sets, each computed when it is first used. */
final class Entries {
  private final Instance data;
  private final int slotCount;
  private final Map<Definition, Table<Rational>> numbers = new HashMap<>();
  private final Map<Definition, Table<int[]>> sets = new HashMap<>();
  private final Map<Definition, Table<List<Arc>>> pairs = new HashMap<>();

  Entries(Instance data, int slotCount) {
    this.data = data;
    this.slotCount = slotCount;
  }

  Table<Rational> numbers(Definition param) {
    Table<Rational> known = numbers.get(param);
    return known != null
        ? known
        : fill(
            param,
            numbers,
            Table.ofNumbers(data, param.name, param.kinds()),
            frame -> frame.value(requireNonNull(param.value)));
  }

  Table<int[]> sets(Definition set) {
    Table<int[]> known = sets.get(set);
    return known != null
        ? known
        : fill(
            set,
            sets,
            Table.ofSets(data, set.name, set.kinds()),
            frame -> members(set, frame).mapToInt(member -> member[0]).toArray());
  }

  Table<List<Arc>> pairs(Definition set) {
    Table<List<Arc>> known = pairs.get(set);
    return known != null
        ? known
        : fill(
            set,
            pairs,
            Table.ofPairs(data, set.name, set.kinds()),
            frame -> members(set, frame).map(member -> new Arc(member[0], member[1])).toList());
  }

  private <V> Table<V> fill(
      Definition definition,
      Map<Definition, Table<V>> known,
      Table<V> table,
      Function<Frame, V> entry) {
    // The line that asks is in the middle of its own loops.
    Frame frame = new Frame(data, slotCount, this);
    List<Scalar.Index> bound = Loop.indicesOf(definition.loops);
    AlgebraException.blame(
        definition.span,
        () ->
            frame.forEach(
                definition.loops, 0, () -> table.put(entry.apply(frame), frame.indices(bound))));
    known.put(definition, table);
    return table;
  }

  private static Stream<int[]> members(Definition set, Frame frame) {
    List<Scalar.Index> bound = Loop.indicesOf(set.members);
    Stream.Builder<int[]> members = Stream.builder();
    frame.forEach(set.members, 0, () -> members.add(frame.indices(bound)));
    return members.build();
  }
}
