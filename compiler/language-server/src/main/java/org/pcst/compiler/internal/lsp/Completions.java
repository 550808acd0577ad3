package org.pcst.compiler.internal.lsp;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.Position;
import org.pcst.compiler.internal.graph.TableKind;
import org.pcst.compiler.internal.method.Catalogue;
import org.pcst.compiler.internal.method.MethodOption;
import org.pcst.compiler.internal.names.Arithmetic;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.syntax.Keywords;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.runtime.DualMethod;
import org.pcst.runtime.Relaxation;
import org.pcst.runtime.Solver;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Summary;

/** What may be typed next. It judges by the text before the cursor, which seldom parses yet. */
final class Completions {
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
  private final String before;
  private final String line;
  private final String typed;
  private final Offers offers;

  private Completions(Document document, int cursor) {
    this.document = document;
    this.cursor = cursor;
    before = document.source().text().substring(Math.max(0, cursor - LOOK_BACK), cursor);
    line = before.substring(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
    boolean inQuotes = line.chars().filter(c -> c == '"').count() % 2 == 1;
    typed =
        inQuotes
            ? line.substring(line.lastIndexOf('"'))
            : WORD.matcher(line).results().findFirst().orElseThrow().group();
    offers = new Offers(document, cursor, typed);
  }

  static CompletionList at(Document document, Position position) {
    return new Completions(document, Places.offset(document.source(), position)).collect().list();
  }

  private Offers collect() {
    if (line.replaceAll("\"[^\"]*\"?", "").contains("//")) {
      return offers;
    }
    return methodWords().orElseGet(this::wholeWords);
  }

  private Offers wholeWords() {
    Cursor place = Cursor.at(document, cursor - typed.length());
    OpenLine open = place.openLine().orElse(null);
    OptionBlock options = open == null ? null : OptionBlock.of(open).orElse(null);
    if (options != null) {
      collectIn(options);
    } else if (open != null && OpenLine.ALGEBRA.contains(open.keyword())) {
      AlgebraCompletions.collect(document, place, open, offers);
    } else if (place.formulation().isPresent()) {
      offers.keywords(place.startsALine() ? OpenLine.ALGEBRA.stream() : Stream.empty());
    } else {
      collectOutsideAlgebra();
    }
    return offers;
  }

  private void collectOutsideAlgebra() {
    TableBlock table = TableBlock.before(before, cursor - before.length()).orElse(null);
    if (table != null) {
      collectIn(table);
    } else if (EDGES.matcher(line).matches()) {
      offers.keywords(Stream.of("from", "nearest", "complete", "snap"));
    } else if (TABLE.matcher(line).matches()) {
      offers.keywords(Stream.of("from"));
    } else if (LIST.matcher(before).find()) {
      offers.nodes();
    } else if (line.strip().equals(typed)) {
      offers.keywords(Keywords.starting().stream().filter(word -> !word.equals("cuts")));
    } else {
      offerValues(
          OF_NODES.matcher(line).find()
              ? Stream.of("degree")
              : OF_LINKS.matcher(line).find() ? Stream.of("distance") : Stream.empty());
      offers.names(offers.knownClusters(), CompletionItemKind.Struct, "cluster");
      offerData();
      offers.keywords(Keywords.all().stream());
      offers.nodes();
    }
  }

  private void collectIn(OptionBlock block) {
    if (!block.isAtName()) {
      offerValues(Stream.empty());
      return;
    }
    for (MethodOption option : block.remaining(document)) {
      offers.add(option.name(), option.name(), CompletionItemKind.Property, OptionHelp.on(option));
    }
  }

  private void collectIn(TableBlock table) {
    if (table.isAtField()) {
      for (String setting : table.kind().settings()) {
        offers.add(
            setting, setting, CompletionItemKind.Keyword, WordHelp.on(setting).orElse("field"));
      }
      table.kind().owner().ifPresent(unused -> offerData());
      return;
    }
    document.columnsOf(table).stream()
        .filter(column -> !column.isEmpty())
        .forEach(
            column ->
                offers.add(
                    column,
                    Names.quote(column).equals(column)
                        ? column
                        : "column(" + Names.quote(column) + ")",
                    CompletionItemKind.Field,
                    "column"));
    if (!offers.inQuotes()) {
      offerValues(
          table.kind() == TableKind.EDGES ? Stream.of("row", "distance") : Stream.of("row"));
      offers.functions(Stream.of("column"));
      offers.keywords(Keywords.connectives().stream());
    }
  }

  /** Offers the constant params and the functions, and the built-in names of one kind of line. */
  private void offerValues(Stream<String> builtIn) {
    Set<String> params = document.symbols().constants();
    offers.names(params.stream(), CompletionItemKind.Constant, "param");
    offers.keywords(
        Stream.concat(builtIn, Stream.of("true", "false")).filter(name -> !params.contains(name)));
    offers.functions(Stream.concat(Arithmetic.FUNCTIONS.stream(), Stream.of("random")));
  }

  private void offerData() {
    offers.names(
        document.symbols().names(Symbol.Kind.DATA).stream(), CompletionItemKind.Property, "data");
  }

  /** Returns the words that choose a method, which may have hyphens, if one is being typed. */
  private Optional<Offers> methodWords() {
    Matcher method = METHOD.matcher(line);
    Matcher lagrangian = LAGRANGIAN.matcher(line);
    Matcher solver = SOLVER.matcher(line);
    Offers words;
    if (method.find()) {
      words = new Offers(document, cursor, method.group(2));
      boolean extending = method.group(1).equals("extends");
      offerWords(words, document.symbols().names(Symbol.Kind.METHOD).stream(), "formulation");
      offerWords(words, extending ? Library.BASES.stream() : Stream.empty(), "base");
      for (Catalogue.Entry entry : Catalogue.methods()) {
        if (!extending || Library.FORMULATIONS.contains(entry.name())) {
          offerWords(words, Stream.of(entry.name()), entry.description());
        }
      }
    } else if (lagrangian.find()) {
      words = new Offers(document, cursor, lagrangian.group(2));
      offerWords(
          words,
          lagrangian.group(1) == null
              ? Stream.of(Relaxation.values()).map(Relaxation::name)
              : Stream.of(DualMethod.values()).map(DualMethod::spelling),
          lagrangian.group(1) == null ? "relaxation" : "dual method");
    } else if (solver.find()) {
      words = new Offers(document, cursor, solver.group(1));
      offerWords(words, Stream.of(Solver.values()).map(Summary::spelling), "solver");
    } else {
      return Optional.empty();
    }
    return Optional.of(words);
  }

  private static void offerWords(Offers offers, Stream<String> words, String detail) {
    words.forEach(word -> offers.add(word, word, CompletionItemKind.Method, detail));
  }
}
