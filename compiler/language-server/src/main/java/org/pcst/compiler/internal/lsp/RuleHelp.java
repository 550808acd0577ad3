package org.pcst.compiler.internal.lsp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** One sentence on each word that states a planner's rule. */
final class RuleHelp {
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
          Map.entry("data", "a further number of nodes, [V], or of links, [E]; 0 unless given"));

  private RuleHelp() {}

  static Optional<String> on(String word) {
    return Optional.ofNullable(SENTENCES.get(word));
  }

  /** Returns the word at an offset, if it states a rule there and is not just a name. */
  static Optional<Name> wordAt(List<Statement> statements, int offset) {
    return statements.stream()
        .filter(line -> holds(line.span(), offset))
        .flatMap(RuleHelp::keywords)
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
    } else if (statement instanceof Statement.NodeTable line) {
      return line.fields().stream().map(Statement.Setting::key);
    } else if (statement instanceof Statement.EdgeTable line) {
      return line.fields().stream().map(Statement.Setting::key);
    }
    return statement instanceof Statement.Broken || statement instanceof Statement.Solve
        ? Stream.empty()
        : opener(statement);
  }

  private static Stream<Name> opener(Statement line) {
    Span span = line.span();
    return SENTENCES.keySet().stream()
        .filter(word -> span.source().text().startsWith(word, span.start()))
        .map(
            word -> new Name(word, span.source().span(span.start(), span.start() + word.length())));
  }

  private static boolean holds(Span span, int offset) {
    return span.start() <= offset && offset <= span.end();
  }
}
