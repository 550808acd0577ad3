package org.pcst.runtime.internal.program;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.pcst.runtime.Backend;
import org.pcst.runtime.IndexedValue;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.Variables;

/** Which family and indices a program's columns and rows have, so that results can name them. */
final class Families {
  private record RowFamily(String name, String kinds) {}

  /** Smaller numbers of an LP's solution, beside its largest, are taken for noise. */
  private static final double NEGLIGIBLE = 1e-9;

  private final Instance data;
  private final List<Variables<Mip.Variable>> variables = new ArrayList<>();
  private final List<RowFamily> rowFamilies = new ArrayList<>();
  private final Map<RowFamily, Integer> numbers = new HashMap<>();

  /** For each row that has a family: the row, the family's number, and the indices. */
  private final IntList tags = new IntList();

  Families(Instance data) {
    this.data = data;
  }

  Variables<Mip.Variable> start(String name, String kinds) {
    Variables<Mip.Variable> family = new Variables<>(data, name, kinds, Mip.Variable.ZERO, false);
    // A model's own variable hides the formulation's.
    variables.removeIf(other -> other.name().equals(name));
    variables.add(family);
    return family;
  }

  void tag(int row, String name, String kinds, int[] indices) {
    tags.add(row);
    tags.add(
        numbers.computeIfAbsent(
            new RowFamily(name, kinds),
            family -> {
              rowFamilies.add(family);
              return rowFamilies.size() - 1;
            }));
    for (int index : indices) {
      tags.add(index);
    }
  }

  /** Returns the model's own variables, by the names of their columns. */
  Map<String, Backend.Member> members(IntFunction<String> nameOfColumn) {
    Map<String, Backend.Member> members = new LinkedHashMap<>();
    for (Variables<Mip.Variable> family : own()) {
      family.forEach(
          (index, variable) ->
              members.put(
                  nameOfColumn.apply(variable.column()), new Backend.Member(family.name(), index)));
    }
    return members;
  }

  Map<String, List<IndexedValue>> ownValues(Rational[] point) {
    return values(own(), column -> Precision.reported(point[column]));
  }

  /** Returns every family's values in an LP's solution. */
  Map<String, List<IndexedValue>> allValues(IntToDoubleFunction point) {
    return values(variables, column -> Precision.ofLp(point.applyAsDouble(column)));
  }

  Map<String, List<IndexedValue>> duals(double[] byRow) {
    double noise = NEGLIGIBLE * Math.min(1, Arrays.stream(byRow).map(Math::abs).max().orElse(0));
    Map<String, List<IndexedValue>> duals = new LinkedHashMap<>();
    rowFamilies.forEach(family -> duals.put(family.name(), new ArrayList<>()));
    int at = 0;
    while (at < tags.size()) {
      double dual = byRow[tags.get(at)];
      RowFamily family = rowFamilies.get(tags.get(at + 1));
      int end = at + 2 + family.kinds().length();
      if (Math.abs(dual) > noise) {
        requireNonNull(duals.get(family.name()))
            .add(
                new IndexedValue(
                    data.index(family.kinds(), tags.slice(at + 2, end)), Precision.ofLp(dual)));
      }
      at = end;
    }
    duals.replaceAll((name, rows) -> List.copyOf(rows));
    return Collections.unmodifiableMap(duals);
  }

  /** Returns what a model calls a column, such as {@code wide[Mill, Harbour]}. */
  Optional<String> spelling(int column) {
    List<String> found = new ArrayList<>();
    for (Variables<Mip.Variable> family : variables) {
      family.forEach(
          (index, variable) -> {
            if (variable.column() == column) {
              found.add(Names.subscripted(family.name(), index));
            }
          });
    }
    return found.stream().findFirst();
  }

  private List<Variables<Mip.Variable>> own() {
    return variables.stream().filter(Variables::isReported).toList();
  }

  private static Map<String, List<IndexedValue>> values(
      List<Variables<Mip.Variable>> families, IntFunction<BigDecimal> valueOfColumn) {
    Map<String, List<IndexedValue>> values = new LinkedHashMap<>();
    for (Variables<Mip.Variable> family : families) {
      List<IndexedValue> members = new ArrayList<>();
      family.forEach(
          (index, variable) -> {
            BigDecimal value = valueOfColumn.apply(variable.column());
            if (value.signum() != 0) {
              members.add(new IndexedValue(index, value));
            }
          });
      values.put(family.name(), List.copyOf(members));
    }
    return Collections.unmodifiableMap(values);
  }
}
