package org.pcst.runtime.internal.model;

import static org.pcst.runtime.internal.model.ModelData.readText;
import static org.pcst.runtime.internal.model.ModelData.writeText;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.math.Rational;

/** The params and the recipe in a {@link ModelData}. */
final class RecipeData {
  private interface Reading<T> {
    T next() throws IOException;
  }

  private RecipeData() {}

  static void write(DataOutputStream out, ParamTable params) throws IOException {
    out.writeInt(params.entries().size());
    for (ParamTable.Entry entry : params.entries()) {
      writeText(out, entry.name());
      write(out, entry.formula());
      out.writeBoolean(entry.percent());
      writeText(out, entry.fixedAt());
    }
  }

  static ParamTable readParams(DataInputStream in) throws IOException {
    return new ParamTable(
        list(
            in,
            () ->
                new ParamTable.Entry(
                    readText(in), formulaIfAny(in), in.readBoolean(), readText(in))));
  }

  static void write(DataOutputStream out, Recipe recipe, ProblemWriter links) throws IOException {
    out.writeInt(recipe.nodes().size());
    for (Recipe.OfNode node : recipe.nodes()) {
      writeText(out, node.name());
      write(out, node.numbers());
    }
    out.writeInt(recipe.links().size());
    for (Recipe.OfLink link : recipe.links()) {
      links.link(link.link());
      write(out, link.numbers());
    }
    out.writeInt(recipe.quotas().size());
    for (Recipe.OfQuota quota : recipe.quotas()) {
      out.writeInt(quota.position());
      write(out, quota.amount());
      out.writeBoolean(quota.share());
    }
    write(out, recipe.budget());
    out.writeInt(recipe.reaches().size());
    for (Map.Entry<Integer, Formula> reach : new TreeMap<>(recipe.reaches()).entrySet()) {
      out.writeInt(reach.getKey());
      write(out, reach.getValue());
    }
  }

  static Recipe readRecipe(DataInputStream in, ProblemReader links) throws IOException {
    return new Recipe(
        list(in, () -> new Recipe.OfNode(readText(in), numbers(in))),
        list(in, () -> new Recipe.OfLink(links.link(), numbers(in))),
        list(in, () -> new Recipe.OfQuota(in.readInt(), formula(in), in.readBoolean())),
        formulaIfAny(in),
        map(in, () -> Map.entry(in.readInt(), formula(in))));
  }

  private static void write(DataOutputStream out, Map<String, Formula> numbers) throws IOException {
    out.writeInt(numbers.size());
    for (Map.Entry<String, Formula> number : new TreeMap<>(numbers).entrySet()) {
      writeText(out, number.getKey());
      write(out, number.getValue());
    }
  }

  private static void write(DataOutputStream out, @Nullable Formula formula) throws IOException {
    if (formula == null) {
      out.writeByte(0);
      return;
    } else if (formula instanceof Formula.Constant constant) {
      out.writeByte('c');
      writeText(out, constant.value().toString());
    } else if (formula instanceof Formula.Param param) {
      out.writeByte('p');
      writeText(out, param.name());
    } else if (formula instanceof Formula.Operation operation) {
      out.writeByte('o');
      writeText(out, operation.operator().spelling);
      out.writeInt(operation.parts().size());
    } else if (formula instanceof Formula.Piece piece) {
      out.writeByte('s');
      out.writeDouble(piece.from());
      out.writeDouble(piece.to());
    } else {
      out.writeByte('a');
    }
    for (Formula part : formula.parts()) {
      write(out, part);
    }
  }

  private static @Nullable Formula formulaIfAny(DataInputStream in) throws IOException {
    return switch (in.readByte()) {
      case 0 -> null;
      case 'c' -> new Formula.Constant(Rational.of(readText(in)));
      case 'p' -> new Formula.Param(readText(in));
      case 'o' ->
          new Formula.Operation(Operator.spelled(readText(in)), list(in, () -> formula(in)));
      case 's' -> {
        double from = in.readDouble();
        double to = in.readDouble();
        yield new Formula.Piece(formula(in), from, to);
      }
      case 'a' -> new Formula.Amount(formula(in));
      default -> throw new IOException("it is damaged");
    };
  }

  private static Formula formula(DataInputStream in) throws IOException {
    Formula formula = formulaIfAny(in);
    if (formula == null) {
      throw new IOException("it is damaged");
    }
    return formula;
  }

  private static Map<String, Formula> numbers(DataInputStream in) throws IOException {
    return map(in, () -> Map.entry(readText(in), formula(in)));
  }

  private static <K> Map<K, Formula> map(DataInputStream in, Reading<Map.Entry<K, Formula>> entry)
      throws IOException {
    return list(in, entry).stream()
        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static <T> List<T> list(DataInputStream in, Reading<T> item) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(item.next());
    }
    return items;
  }
}
