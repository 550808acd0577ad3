package org.pcst.compiler.internal.lsp;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.pcst.compiler.internal.Analysis;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.symbols.Mention;
import org.pcst.compiler.internal.symbols.SymbolTable;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.RuleList;

/** Renames within a model, and refuses if the result would be another model. */
final class Renaming {
  private static final Pattern METHOD_NAME = Pattern.compile("\\w+(-\\w+)*");

  private Renaming() {}

  static WorkspaceEdit at(Document document, Position position, String typed) {
    SymbolTable symbols = document.symbols();
    Symbol target =
        document.mentionAt(position).orElseThrow(() -> refusal("there is no name here")).symbol();
    List<Mention> mentions = symbols.mentionsOf(target);
    if (mentions.stream().noneMatch(Mention::declares)) {
      throw refusal(Names.quote(target.name()) + " is not declared in this file");
    }
    List<Mention> open = symbols.mentionsOf(Symbol.of(Symbol.Kind.UNKNOWN, target.name()));
    if (!open.isEmpty()) {
      throw refusal(
          "an error hides what the name means on line "
              + open.get(0).span().line()
              + "; mend it first");
    }
    String name = typed.strip().replaceFirst("^\"(.*)\"$", "$1");
    boolean scoped = target.place() != null && target.kind() != Symbol.Kind.METHOD;
    if (!scoped && !name.equals(target.name()) && symbols.names(target.kind()).contains(name)) {
      throw refusal(Names.quote(name) + " is taken");
    }
    String spelling =
        target.kind() == Symbol.Kind.METHOD && METHOD_NAME.matcher(name).matches()
            ? name
            : Names.quote(name);
    StringBuilder renamed = new StringBuilder();
    int copied = 0;
    for (Mention mention : mentions) {
      renamed.append(document.source().text(), copied, mention.span().start()).append(spelling);
      copied = mention.span().end();
    }
    Analysis after = document.analyse(renamed + document.source().text().substring(copied));
    requireSameMeanings(symbols, after.symbols());
    requireSameModel(document.compilation(), after.compilation());
    return new WorkspaceEdit(
        Map.of(
            document.uri(),
            mentions.stream()
                .map(mention -> new TextEdit(Places.range(mention.span()), spelling))
                .toList()));
  }

  /** The new name may hide another, or be hidden, and still leave a valid model. */
  private static void requireSameMeanings(SymbolTable before, SymbolTable after) {
    if (before.mentions().size() != after.mentions().size()) {
      throw refusal("that would break the model: the new name cannot stand everywhere");
    }
    Map<Symbol, Symbol> becomes = new HashMap<>();
    Map<Symbol, Symbol> was = new HashMap<>();
    for (int i = 0; i < before.mentions().size(); i++) {
      Mention mention = before.mentions().get(i);
      Symbol old = mention.symbol();
      Symbol now = after.mentions().get(i).symbol();
      if (old.kind() != Symbol.Kind.UNKNOWN
          && (old.kind() != now.kind()
              || !now.equals(becomes.computeIfAbsent(old, unused -> now))
              || !old.equals(was.computeIfAbsent(now, unused -> old)))) {
        throw refusal(
            "that would change what "
                + Names.quote(old.name())
                + " means on line "
                + mention.span().line());
      }
    }
  }

  private static void requireSameModel(Compilation before, Compilation after) {
    if (errors(after) > errors(before)) {
      throw refusal("that would break the model: " + after.firstError());
    }
    if (before.model().isPresent()
        && !before.model().map(Renaming::numbers).equals(after.model().map(Renaming::numbers))) {
      throw refusal("that would change the model, since a data file uses one of the two names");
    }
  }

  private static long errors(Compilation compilation) {
    return compilation.diagnostics().stream().filter(one -> one.code().isError()).count();
  }

  /** Returns what a model says, without its names. */
  private static List<Object> numbers(Model model) {
    Problem problem = model.problem();
    return List.of(
        problem.nodes().stream()
            .map(
                node ->
                    List.of(
                        node.profit(),
                        node.penalty(),
                        node.cost(),
                        node.opening(),
                        node.maxDegree(),
                        sorted(node.data())))
            .toList(),
        problem.links().stream().map(link -> List.of(link.cost(), sorted(link.data()))).toList(),
        problem.clusters().stream()
            .map(
                cluster ->
                    List.of(
                        cluster.members().size(),
                        cluster.quotas().stream()
                            .map(quota -> List.of(quota.amount(), sorted(quota.weights())))
                            .toList()))
            .toList(),
        RuleList.of(problem).stream().filter(rule -> !rule.startsWith("reach")).toList(),
        problem.reaches().stream().map(Reach::limit).toList());
  }

  private static List<BigDecimal> sorted(Map<String, BigDecimal> data) {
    return data.values().stream().sorted().toList();
  }

  private static ResponseErrorException refusal(String reason) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
  }
}
