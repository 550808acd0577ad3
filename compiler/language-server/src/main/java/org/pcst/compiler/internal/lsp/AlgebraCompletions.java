package org.pcst.compiler.internal.lsp;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItemKind;
import org.pcst.compiler.internal.algebra.Builtin;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.lsp.AlgebraPosition.Wanted;
import org.pcst.compiler.internal.names.Arithmetic;
import org.pcst.compiler.internal.names.Symbol.Kind;
import org.pcst.compiler.internal.symbols.Declaration;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Summary;
import org.pcst.runtime.mip.CutFamily;

/** What may be typed next in a line of algebra, the nearest names first. */
final class AlgebraCompletions {
  private final OpenLine line;
  private final AlgebraPosition position;
  private final boolean inFormulation;
  private final List<Declaration> declared;
  private final Offers offers;

  /** The first thing to be offered under a name hides the others. */
  private final Set<String> taken = new HashSet<>();

  private AlgebraCompletions(Document document, Cursor cursor, OpenLine line, Offers offers) {
    this.line = line;
    this.offers = offers;
    position = new AlgebraPosition(line);
    inFormulation = cursor.formulation().isPresent();
    declared =
        document
            .symbols()
            .around(line.span())
            .map(
                model ->
                    cursor
                        .formulation()
                        .map(block -> model.inFormulationAt(block.span().start()))
                        .orElseGet(model::besideTheNodes))
            .orElse(List.of());
  }

  static void collect(Document document, Cursor cursor, OpenLine line, Offers offers) {
    if (line.lexemes().stream().anyMatch(Lexeme::isOpenComment)) {
      return;
    }
    if (!line.keyword().equals("cuts")) {
      new AlgebraCompletions(document, cursor, line, offers).offerWhatFits();
      offers.keepOrder();
    } else if (line.lexemes().size() == 1) {
      for (CutFamily family : CutFamily.values()) {
        String name = Summary.spelling(family);
        offers.add(name, name, CompletionItemKind.EnumMember, AlgebraHelp.onCuts(name).orElse(""));
      }
    }
  }

  private void offerWhatFits() {
    Wanted wanted = position.wanted();
    if (wanted == Wanted.SET) {
      offerSets();
    } else if (wanted == Wanted.MEMBER || offers.inQuotes()) {
      offers.nodes();
    } else if (wanted == Wanted.KEYWORD) {
      offers.keywords(position.keywords().stream());
    } else if (wanted != Wanted.NEW_NAME) {
      offerOperands(wanted);
    }
  }

  private void offerSets() {
    if (!offers.inQuotes()) {
      offerDeclared(Kind.SET, CompletionItemKind.Enum);
      IndexSet.Kind.named().forEach(set -> offerBuiltIn(set.spelling, CompletionItemKind.Enum));
    }
    offers
        .knownClusters()
        .forEach(
            name ->
                offers.add(
                    name,
                    taken.contains(name) ? '"' + name + '"' : Names.quote(name),
                    CompletionItemKind.Struct,
                    "cluster"));
  }

  private void offerOperands(Wanted wanted) {
    for (AlgebraPosition.Index index : position.indices()) {
      offer(index.name(), CompletionItemKind.TypeParameter, index.binding());
    }
    IndexKind kind =
        switch (wanted) {
          case INDEX ->
              position
                  .subscript()
                  .map(place -> IndexKind.at(place, declared))
                  .orElse(IndexKind.EITHER);
          case COMPARED -> IndexKind.EITHER;
          default -> IndexKind.NUMBER;
        };
    if (wanted == Wanted.LINEAR) {
      offerUsualObjectives();
      offerDeclared(Kind.VARIABLE, CompletionItemKind.Variable);
    }
    if (kind == IndexKind.NUMBER || kind == IndexKind.EITHER) {
      offerNumbers();
    }
    if (kind == IndexKind.NODE || kind == IndexKind.EITHER) {
      offerBuiltIn(Builtin.ROOT.spelling, CompletionItemKind.Value);
      offers.nodes();
    }
  }

  private void offerUsualObjectives() {
    if (!inFormulation && line.lexemes().size() == 1) {
      List<String> words =
          line.keyword().equals("minimize") ? List.of("cost") : List.of("net", "profit");
      offers.keywords(words.stream());
      taken.addAll(words);
    }
  }

  private void offerNumbers() {
    offerDeclared(Kind.PARAM, CompletionItemKind.Constant);
    offerDeclared(Kind.DATA, CompletionItemKind.Property);
    for (Builtin builtin : Builtin.values()) {
      offerBuiltIn(builtin.spelling, CompletionItemKind.Value);
    }
    offers.functions(Stream.concat(Stream.of("sum", "count"), Arithmetic.FUNCTIONS.stream()));
    boolean mayBeConstant =
        line.keyword().equals("param")
            && !inFormulation
            && line.lexemes().stream().skip(2).limit(1).anyMatch(one -> one.is("="));
    offers.functions(mayBeConstant ? Stream.of("random") : Stream.empty());
    offers.keywords(Stream.of("if", "not", "true", "false").filter(taken::add));
  }

  private void offerDeclared(Kind kind, CompletionItemKind shownAs) {
    declared.stream()
        .filter(one -> one.kind() == kind)
        .forEach(one -> offer(one.name(), shownAs, one.line().text()));
  }

  private void offerBuiltIn(String name, CompletionItemKind kind) {
    offer(name, kind, AlgebraHelp.onBuiltIn(name).orElse(""));
  }

  private void offer(String name, CompletionItemKind kind, String detail) {
    if (taken.add(name)) {
      offers.add(name, name, kind, detail.lines().findFirst().orElse(""));
    }
  }
}
