package org.pcst.compiler.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Names;

/** The completions at a cursor: those of the offered names that start with what has been typed. */
final class Offers {
  private static final int MOST = 500;

  private final Document document;
  private final int cursor;
  private final String typed;
  private final List<CompletionItem> items = new ArrayList<>();

  Offers(Document document, int cursor, String typed) {
    this.document = document;
    this.cursor = cursor;
    this.typed = typed;
  }

  CompletionList list() {
    return new CompletionList(items.size() >= MOST, items);
  }

  boolean inQuotes() {
    return typed.startsWith("\"");
  }

  /** Has the editor show the items so far as they came, and not by the alphabet. */
  void keepOrder() {
    for (int i = 0; i < items.size(); i++) {
      items.get(i).setSortText(String.format(Locale.ROOT, "%03d", i));
    }
  }

  void keywords(Stream<String> words) {
    words.forEach(
        word -> add(word, word, CompletionItemKind.Keyword, WordHelp.on(word).orElse("keyword")));
  }

  void functions(Stream<String> words) {
    words.forEach(
        word -> add(word, word, CompletionItemKind.Function, WordHelp.on(word).orElse("function")));
  }

  void nodes() {
    names(
        known(Symbol.Kind.NODE, problem -> problem.nodes().stream().map(Node::name)),
        CompletionItemKind.Value,
        "node");
  }

  Stream<String> knownClusters() {
    return known(Symbol.Kind.CLUSTER, problem -> problem.clusters().stream().map(Cluster::name));
  }

  void names(Stream<String> names, CompletionItemKind kind, String detail) {
    names.forEach(name -> add(name, Names.quote(name), kind, detail));
  }

  void add(String name, String spelling, CompletionItemKind kind, String detail) {
    String prefix = typed.substring(inQuotes() ? 1 : 0);
    if (items.size() < MOST && name.regionMatches(true, 0, prefix, 0, prefix.length())) {
      // Editors close a quote as soon as it is opened.
      int end =
          inQuotes() && document.source().text().startsWith("\"", cursor) ? cursor + 1 : cursor;
      CompletionItem item = new CompletionItem(name);
      item.setKind(kind);
      item.setDetail(detail);
      item.setFilterText(inQuotes() ? '"' + name : name);
      item.setTextEdit(
          Either.forLeft(
              new TextEdit(
                  Places.range(document.source().span(cursor - typed.length(), end)), spelling)));
      items.add(item);
    }
  }

  private Stream<String> known(Symbol.Kind kind, Function<Problem, Stream<String>> loaded) {
    return Stream.concat(
            document.symbols().names(kind).stream(),
            document.lastProblem().stream().flatMap(loaded))
        .distinct();
  }
}
