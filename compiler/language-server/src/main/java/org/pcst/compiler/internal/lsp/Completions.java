package org.pcst.compiler.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.pcst.compiler.internal.graph.TableKind;
import org.pcst.compiler.internal.method.Catalogue;
import org.pcst.compiler.internal.names.Arithmetic;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.syntax.Keywords;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.DualMethod;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Relaxation;
import org.pcst.runtime.Solver;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Summary;

/** What may be typed next. It judges by the text before the cursor, which seldom parses yet. */
final class Completions {
  private static final int MOST = 500;
  private static final int LOOK_BACK = 1000;
  private static final Pattern METHOD = Pattern.compile("\\b(solve\\s+with|extends)\\s+([\\w-]*)$");
  private static final Pattern LAGRANGIAN =
      Pattern.compile("(?i)\\blagrangian\\s*\\(\\s*(\\w+\\s*,\\s*)?([\\w-]*)$");
  private static final Pattern SOLVER = Pattern.compile("\\bsolve\\s+with\\s.*\\son\\s+(\\w*)$");
  private static final Pattern EDGES = Pattern.compile("^\\s*edges\\s+\\w*$");
  private static final Pattern TABLE = Pattern.compile("^\\s*(nodes|clusters|members)\\s+\\w*$");
  private static final Pattern OF_NODES = Pattern.compile("^\\s*(each\\s+)?node\\s");
  private static final Pattern OF_LINKS = Pattern.compile("^\\s*(edges?|arc)\\s");
  private static final Pattern LIST = Pattern.compile("\\bcluster\\s[^{}]*\\{[^}]*$");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{Nd}_]*$");

  private final Document document;
  private final int cursor;
  private final List<CompletionItem> items = new ArrayList<>();
  private String typed = "";

  private Completions(Document document, int cursor) {
    this.document = document;
    this.cursor = cursor;
  }

  static CompletionList at(Document document, Position position) {
    Completions completions = new Completions(document, Places.offset(document.source(), position));
    completions.collect();
    return new CompletionList(completions.items.size() >= MOST, completions.items);
  }

  private void collect() {
    Source source = document.source();
    String before = source.text().substring(Math.max(0, cursor - LOOK_BACK), cursor);
    String line =
        before.substring(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
    if (line.replaceAll("\"[^\"]*\"?", "").contains("//") || collectMethod(line)) {
      return;
    }
    boolean inQuotes = line.chars().filter(c -> c == '"').count() % 2 == 1;
    typed =
        inQuotes
            ? line.substring(line.lastIndexOf('"'))
            : WORD.matcher(line).results().findFirst().orElseThrow().group();
    TableBlock table = TableBlock.before(before, cursor - before.length()).orElse(null);
    if (table != null) {
      collectIn(table);
    } else if (EDGES.matcher(line).matches()) {
      offerKeywords(Stream.of("from", "nearest", "complete", "snap"));
    } else if (TABLE.matcher(line).matches()) {
      offerKeywords(Stream.of("from"));
    } else if (LIST.matcher(before).find()) {
      offerNodes();
    } else if (line.strip().equals(typed)) {
      offerKeywords(Keywords.starting().stream());
    } else {
      offerValues(
          OF_NODES.matcher(line).find()
              ? Stream.of("degree")
              : OF_LINKS.matcher(line).find() ? Stream.of("distance") : Stream.empty());
      offerNames(
          document.symbols().names(Symbol.Kind.VARIABLE).stream(),
          CompletionItemKind.Variable,
          "var");
      offerNames(
          known(Symbol.Kind.CLUSTER, problem -> problem.clusters().stream().map(Cluster::name)),
          CompletionItemKind.Struct,
          "cluster");
      offerData();
      offerKeywords(Keywords.all().stream());
      offerNodes();
    }
  }

  private void collectIn(TableBlock table) {
    if (table.isAtField()) {
      offerNames(table.kind().settings().stream(), CompletionItemKind.Keyword, "field");
      table.kind().owner().ifPresent(unused -> offerData());
      return;
    }
    document.columnsOf(table).stream()
        .filter(column -> !column.isEmpty())
        .forEach(
            column ->
                offer(
                    column,
                    Names.quote(column).equals(column)
                        ? column
                        : "column(" + Names.quote(column) + ")",
                    CompletionItemKind.Field,
                    "column"));
    if (!typed.startsWith("\"")) {
      offerValues(
          table.kind() == TableKind.EDGES ? Stream.of("row", "distance") : Stream.of("row"));
      offerNames(Stream.of("column"), CompletionItemKind.Function, "function");
      offerKeywords(Keywords.connectives().stream());
    }
  }

  /** Offers the params and the functions, and the built-in names of one kind of line. */
  private void offerValues(Stream<String> builtIn) {
    Set<String> params = document.symbols().names(Symbol.Kind.PARAM);
    offerNames(params.stream(), CompletionItemKind.Constant, "param");
    offerKeywords(
        Stream.concat(builtIn, Stream.of("true", "false")).filter(name -> !params.contains(name)));
    offerNames(
        Stream.concat(Arithmetic.FUNCTIONS.stream(), Stream.of("random")),
        CompletionItemKind.Function,
        "function");
  }

  private void offerKeywords(Stream<String> words) {
    offerNames(words, CompletionItemKind.Keyword, "keyword");
  }

  private boolean collectMethod(String line) {
    Matcher method = METHOD.matcher(line);
    Matcher lagrangian = LAGRANGIAN.matcher(line);
    Matcher solver = SOLVER.matcher(line);
    if (method.find()) {
      typed = method.group(2);
      boolean extending = method.group(1).equals("extends");
      offerWords(document.symbols().names(Symbol.Kind.METHOD).stream(), "formulation");
      offerWords(extending ? Library.BASES.stream() : Stream.empty(), "base");
      Catalogue.methods().stream()
          .filter(entry -> !extending || Library.FORMULATIONS.contains(entry.name()))
          .forEach(
              entry ->
                  offer(
                      entry.name(), entry.name(), CompletionItemKind.Method, entry.description()));
    } else if (lagrangian.find()) {
      typed = lagrangian.group(2);
      offerWords(
          lagrangian.group(1) == null
              ? Stream.of(Relaxation.values()).map(Relaxation::name)
              : Stream.of(DualMethod.values()).map(DualMethod::spelling),
          lagrangian.group(1) == null ? "relaxation" : "dual method");
    } else if (solver.find()) {
      typed = solver.group(1);
      offerWords(Stream.of(Solver.values()).map(Summary::spelling), "solver");
    } else {
      return false;
    }
    return true;
  }

  private void offerData() {
    offerNames(
        document.symbols().names(Symbol.Kind.DATA).stream(), CompletionItemKind.Property, "data");
  }

  private void offerNodes() {
    offerNames(
        known(Symbol.Kind.NODE, problem -> problem.nodes().stream().map(Node::name)),
        CompletionItemKind.Value,
        "node");
  }

  private Stream<String> known(Symbol.Kind kind, Function<Problem, Stream<String>> loaded) {
    return Stream.concat(
            document.symbols().names(kind).stream(),
            document.lastProblem().stream().flatMap(loaded))
        .distinct();
  }

  private void offerNames(Stream<String> names, CompletionItemKind kind, String detail) {
    names.forEach(name -> offer(name, Names.quote(name), kind, detail));
  }

  private void offerWords(Stream<String> words, String detail) {
    words.forEach(word -> offer(word, word, CompletionItemKind.Method, detail));
  }

  private void offer(String name, String spelling, CompletionItemKind kind, String detail) {
    boolean inQuotes = typed.startsWith("\"");
    String prefix = typed.substring(inQuotes ? 1 : 0);
    if (items.size() < MOST && name.regionMatches(true, 0, prefix, 0, prefix.length())) {
      // Editors close a quote as soon as it is opened.
      int end = inQuotes && document.source().text().startsWith("\"", cursor) ? cursor + 1 : cursor;
      CompletionItem item = new CompletionItem(name);
      item.setKind(kind);
      item.setDetail(
          kind == CompletionItemKind.Keyword || kind == CompletionItemKind.Function
              ? WordHelp.on(name).orElse(detail)
              : detail);
      item.setFilterText(inQuotes ? '"' + name : name);
      item.setTextEdit(
          Either.forLeft(
              new TextEdit(
                  Places.range(document.source().span(cursor - typed.length(), end)), spelling)));
      items.add(item);
    }
  }
}
