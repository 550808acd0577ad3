package org.pcst.compiler.internal.lsp;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.symbols.SymbolTable;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** One sentence on the words of rules, tables, maps, algebra and functions. */
final class WordHelp {
  private static final Map<String, String> SENTENCES =
      Map.ofEntries(
          Map.entry("root", "is in the network; with several roots, each tree has one"),
          Map.entry("opening", "the node may be the root of one more tree, at this cost"),
          Map.entry("required", "must be in the network"),
          Map.entry("forbidden", "must not be in the network"),
          Map.entry("existing", "the link costs nothing, and need not be used"),
          Map.entry("maxDegree", "at most this many links of the network meet here"),
          Map.entry("leaf", "the node relays nothing, unless it is a root or opened"),
          Map.entry("arc", "a link usable only this way, going away from the root"),
          Map.entry("oneWay", "the link is usable only from `from` to `to`, away from the root"),
          Map.entry("budget", "the most that edges, node costs and openings may cost together"),
          Map.entry("reach", "limits each node's path from its root, in cost, hops or data"),
          Map.entry("data", "a further number of nodes, [V], or of links, [E]; 0 unless given"),
          Map.entry(
              "clusters",
              "reads clusters and their quotas; a polygon's members are the nodes in it"),
          Map.entry("members", "reads which nodes are in which clusters, and with what weights"),
          Map.entry("weight", "replaces the member's profit in this cluster's quotas"),
          Map.entry(
              "snap", "joins each node with a position and no link to the nearest point of a line"),
          Map.entry("where", "only the rows that meet this condition are read"),
          Map.entry("sheet", "the workbook's sheet to read"),
          Map.entry("header", "the number of the header's line; 0 if there is none"),
          Map.entry(
              "delimiter",
              "between cells: \",\", \";\", \"|\", \"tab\", or \"space\" for any run of blanks"),
          Map.entry("decimal", "the decimal mark: \".\" or \",\""),
          Map.entry("encoding", "the file's character set, such as \"GBK\""),
          Map.entry(
              "matrix", "names run along the top and down the side; an empty cell is no link"),
          Map.entry("layer", "the map's layer to read"),
          Map.entry("crs", "the reference system, if the file does not say: \"EPSG:25832\""),
          Map.entry("tolerance", "a line that ends this near another meets it; 0.1 m unless given"),
          Map.entry("crossings", "whether lines that merely cross meet there"),
          Map.entry("geometry", "the column that holds each row's shape as WKT"),
          Map.entry("row", "the row's number among the data rows, from 1"),
          Map.entry("degree", "the node's number of candidate links"),
          Map.entry(
              "distance",
              "the link's length: km between longitudes and latitudes, else in the unit of the positions"),
          Map.entry("column", "a cell, by its column's quoted name or its position from 1"),
          Map.entry("set", "names a set of nodes, numbers or pairs; with indices, one for each"),
          Map.entry("lazy", "the constraint's rows are added only when they are violated"),
          Map.entry("cuts", "an exponential family of rows, separated on demand"),
          Map.entry("sum", "sum(j in V) adds what follows, up to the next + or - outside brackets"),
          Map.entry("count", "the size of a set: count(Hubs), or count(j in V if profit[j] > 0)"),
          Map.entry(
              "min", "the least of its arguments, or in algebra over a set: min(j in V) cost[j]"),
          Map.entry(
              "max",
              "the greatest of its arguments, or in algebra over a set: max(j in V) cost[j]"),
          Map.entry("pow", "pow(a, b) is a to the power b"),
          Map.entry("mod", "mod(a, b) is the remainder of a / b, with the sign of b"),
          Map.entry("abs", "the absolute value"),
          Map.entry("ceil", "the next whole number at or above"),
          Map.entry("floor", "the next whole number at or below"),
          Map.entry("log", "the natural logarithm"),
          Map.entry("exp", "e to this power"),
          Map.entry("sqrt", "the square root"),
          Map.entry("round", "the nearest whole number; halves go up"),
          Map.entry("random", "a whole number from the first to the second, fixed by the seed"));

  private WordHelp() {}

  static Optional<String> on(String word) {
    return Optional.ofNullable(SENTENCES.get(word));
  }

  /** Returns the word at an offset, if it is the language's there and not just a name. */
  static Optional<Name> wordAt(SymbolTable symbols, int offset) {
    return symbols.lineAt(offset).stream()
        .flatMap(line -> Stream.concat(keywords(line), SymbolTable.functionsOf(line)))
        .filter(word -> holds(word.span(), offset) && SENTENCES.containsKey(word.text()))
        .findFirst();
  }

  private static Stream<Name> keywords(Statement statement) {
    if (statement instanceof Statement.NodeLine line) {
      return line.attributes().stream().map(Statement.Attribute::keyword);
    } else if (statement instanceof Statement.EachNode line) {
      return line.attributes().stream().map(Statement.Attribute::keyword);
    } else if (statement instanceof Statement.LinkLine line) {
      return Stream.concat(
          opener(line), line.attributes().stream().map(Statement.Attribute::keyword));
    } else if (statement instanceof Statement.TableLine line) {
      return Stream.concat(opener(line), line.fields().stream().map(Statement.Setting::key));
    } else if (statement instanceof Statement.EdgeSnap line) {
      int start = line.span().start() + line.span().text().indexOf("snap");
      return Stream.of(new Name("snap", line.span().source().span(start, start + "snap".length())));
    }
    return statement instanceof Statement.Broken || statement instanceof Statement.Solve
        ? Stream.empty()
        : opener(statement);
  }

  private static Stream<Name> opener(Statement line) {
    return Stream.of(SymbolTable.firstWord(line.span()));
  }

  private static boolean holds(Span span, int offset) {
    return span.start() <= offset && offset <= span.end();
  }
}
