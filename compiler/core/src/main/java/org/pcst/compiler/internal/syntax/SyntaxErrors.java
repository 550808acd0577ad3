package org.pcst.compiler.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.tree.Trees;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.grammar.PcstLexer;
import org.pcst.grammar.PcstParser;

/** Words the parser's failures for a modeller. */
final class SyntaxErrors {
  private static final List<String> KEYWORDS =
      Tokens.STATEMENT_STARTS.toList().stream().map(Tokens::spelling).toList();
  private static final Pattern DATA_LINE = Pattern.compile("(?m)^\\h*data\\h+([^\\s\\[]+)");
  private static final Map<String, String> EXAMPLES =
      Map.ofEntries(
          Map.entry("model", "model Valley"),
          Map.entry("param", "param rate = 1.2"),
          Map.entry("root", "root Exchange"),
          Map.entry("node", "node \"Upper Town\" profit 25 penalty 12 cost 3"),
          Map.entry("edge", "edge Mill -- Harbour cost 47"),
          Map.entry("arc", "arc Mill -> Harbour cost 47"),
          Map.entry("budget", "budget 500"),
          Map.entry("reach", "reach 5 hops"),
          Map.entry("data", "data schools[V]"),
          Map.entry("cluster", "cluster Coast { Mill, Harbour } quota 50%"),
          Map.entry("quota", "quota 50%"),
          Map.entry("minimize", "minimize cost"),
          Map.entry("maximize", "maximize net"),
          Map.entry("graph", "graph from \"c01.stp\""),
          Map.entry("formulation", "formulation Shallow extends F1-MTZ {"),
          Map.entry("var", "var u[j in V] >= 0"),
          Map.entry("constraint", "constraint ports[j in V]: sum(k in succ[j]) x[j, k] <= 3"),
          Map.entry("cuts", "cuts connectivity"),
          Map.entry("lazy", "lazy constraint tail[(i, j) in A]: x[i, j] <= y[i]"),
          Map.entry("set", "set Hubs = { j in V if profit[j] > 10 }"),
          Map.entry("nodes", "nodes from \"towns.csv\" { id = name, profit = population / 1000 }"),
          Map.entry("edges", "edges nearest 6 cost round(distance)"),
          Map.entry("clusters", "clusters from \"targets.csv\" { id = region, quota = share }"),
          Map.entry("members", "members from \"amounts.csv\" { cluster = species, node = unit }"),
          Map.entry("each", "each cluster quota 50%"),
          Map.entry("seed", "seed 7"),
          Map.entry("solve", "solve with auto { timeLimit = 60 }"));

  private final Source source;
  private final Diagnostics diagnostics;
  private final TreeBuilder builder;
  private @Nullable Set<String> dataNames;

  SyntaxErrors(Source source, Diagnostics diagnostics, TreeBuilder builder) {
    this.source = source;
    this.diagnostics = diagnostics;
    this.builder = builder;
  }

  /** Returns whether a line starts with a statement's keyword, and reports it if not. */
  boolean checkStart(List<Token> tokens, IntervalSet starts) {
    Token first = tokens.get(0);
    if (starts.contains(first.getType())) {
      return true;
    }
    List<String> keywords = starts.toList().stream().map(Tokens::spelling).toList();
    String near = NearNames.nearest(first.getText(), keywords).orElse(null);
    String hint =
        near != null
            ? "did you mean `" + near + "`?"
            : "a statement starts with "
                + choice(keywords.stream().map(word -> "`" + word + "`").toList());
    diagnostics.report(
        Code.UNKNOWN_STATEMENT,
        () ->
            new Diagnostic(
                Code.UNKNOWN_STATEMENT,
                Tokens.span(source, first),
                "no statement here starts with " + Tokens.describe(first),
                hint,
                near));
    return false;
  }

  /** Keeps what a faulty line declares, so that its uses cause no further errors. */
  Statement.Broken broken(List<Token> tokens) {
    Token first = tokens.get(0);
    String keyword =
        KEYWORDS.contains(first.getText())
            ? first.getText()
            : NearNames.nearest(first.getText(), KEYWORDS).orElse("");
    Name name =
        tokens.size() > 1 && Tokens.NAMES.contains(tokens.get(1).getType())
            ? builder.expressions().name(tokens.get(1))
            : null;
    return new Statement.Broken(
        keyword,
        name,
        Tokens.span(source, first).through(Tokens.span(source, tokens.get(tokens.size() - 1))));
  }

  void unexpected(List<Token> tokens, RecognitionException failure) {
    Token stranger = undeclaredMeasure(failure.getCtx());
    Token found = stranger == null ? failure.getOffendingToken() : stranger;
    int index = tokens.contains(found) ? tokens.indexOf(found) : tokens.size();
    int end = index == 0 ? 0 : tokens.get(index - 1).getStopIndex() + 1;
    Span span =
        index == tokens.size() || found.getType() == PcstLexer.NEWLINE
            ? source.span(end, end)
            : Tokens.span(source, found);
    String keyword = tokens.isEmpty() ? "" : tokens.get(0).getText();
    IntervalSet expected = failure.getExpectedTokens();
    // Any other name may also be `nodes`.
    boolean measureFits =
        stranger != null
            || (expected.contains(PcstLexer.IDENTIFIER) && !expected.contains(PcstLexer.NODES));
    List<String> attributes =
        measureFits || expected.contains(Token.EOF) ? attributesOf(tokens) : List.of();
    String message =
        "expected "
            + (attributes.isEmpty()
                ? wording(measureFits ? IntervalSet.of(Token.EOF) : expected)
                : choice(attributes.stream().map(word -> "`" + word + "`").toList()))
            + ", found "
            + Tokens.describe(found);
    List<String> spellings =
        attributes.isEmpty()
            ? expected.toList().stream().map(Tokens::spelling).toList()
            : attributes;
    String near =
        found.getType() == PcstLexer.IDENTIFIER
            ? NearNames.nearest(found.getText(), spellings).orElse(null)
            : null;
    String hint = near != null ? "did you mean `" + near + "`?" : hint(tokens, index, keyword);
    diagnostics.report(
        Code.UNEXPECTED_TOKEN,
        () -> new Diagnostic(Code.UNEXPECTED_TOKEN, span, message, hint, near));
  }

  /**
   * Any word may be the name of data, so a misspelt attribute fails only further on. Returns the
   * first such word that no line declares.
   */
  private @Nullable Token undeclaredMeasure(RuleContext failed) {
    RuleContext line = failed;
    while (line.getParent() != null) {
      line = line.getParent();
    }
    return Trees.findAllRuleNodes(line, PcstParser.RULE_measure).stream()
        .map(measure -> ((ParserRuleContext) measure).getStart())
        .filter(word -> !dataNames().contains(word.getText()))
        .findFirst()
        .orElse(null);
  }

  /** A {@code data} line may come after its uses, so the text is searched. */
  private Set<String> dataNames() {
    if (dataNames == null) {
      dataNames =
          DATA_LINE
              .matcher(source.text())
              .results()
              .map(line -> line.group(1))
              .collect(Collectors.toSet());
    }
    return dataNames;
  }

  private static List<String> attributesOf(List<Token> tokens) {
    return switch (tokens.isEmpty() ? Token.EOF : tokens.get(0).getType()) {
      case PcstLexer.NODE -> Keywords.OF_NODES;
      case PcstLexer.EACH ->
          tokens.size() > 1 && tokens.get(1).getType() == PcstLexer.NODE
              ? Keywords.OF_NODES
              : List.of();
      case PcstLexer.EDGE, PcstLexer.ARC -> Keywords.OF_EDGES;
      default -> List.of();
    };
  }

  private static String hint(List<Token> tokens, int index, String keyword) {
    if (index > 0
        && index + 1 < tokens.size()
        && tokens.get(index - 1).getType() == PcstLexer.INTEGER
        && tokens.get(index).getType() == PcstLexer.COMMA
        && tokens.get(index + 1).getType() == PcstLexer.INTEGER) {
      return "write a number with a decimal point and no thousands separator";
    }
    if (count(tokens, "then") > count(tokens, "else")) {
      return "an `if` needs both branches: if size > 3 then 90 else 40";
    }
    if (count(tokens, "else") > count(tokens, "then")
        || (count(tokens, "then") == 0
            && count(tokens, "if") > 0
            && !List.of("constraint", "lazy", "var", "set", "minimize", "maximize")
                .contains(keyword)
            && count(tokens, "in") == 0)) {
      return "a choice is written: if size > 3 then 90 else 40";
    }
    if (index < tokens.size()
        && tokens.get(index).getType() == PcstLexer.ASSIGN
        && (count(tokens, "then") > 0 || isInSetting(tokens, index))) {
      return "a comparison is written with `==`";
    }
    if (keyword.equals("clusters") && count(tokens, "from") == 0 && count(tokens, "{") > 0) {
      return "one cluster is written: " + EXAMPLES.get("cluster");
    }
    if ((keyword.equals("constraint") || keyword.equals("lazy"))
        && index < tokens.size()
        && tokens.get(index).getType() == PcstLexer.ASSIGN) {
      return "an equation is written with `==`";
    }
    if (keyword.equals("param") && count(tokens, "[") > 0) {
      return "for example: param slack[(i, j) in A] = 2 * cost[i, j]";
    }
    if (keyword.equals("edge")
        && tokens.stream()
            .anyMatch(
                token ->
                    token.getType() == PcstLexer.ARROW || token.getType() == PcstLexer.GREATER)) {
      return "a one-way link is an arc: " + EXAMPLES.get("arc");
    }
    if (keyword.equals("edges") && tokens.size() > 1 && tokens.get(1).getType() == PcstLexer.SNAP) {
      return "for example: edges snap cost distance * 25";
    }
    String example = EXAMPLES.get(keyword);
    return example == null ? "see the language reference for the form" : "for example: " + example;
  }

  private static long count(List<Token> tokens, String text) {
    return tokens.stream().filter(token -> token.getText().equals(text)).count();
  }

  /** Returns whether a token follows a setting's first word, as in {@code where = kind = "a"}. */
  private static boolean isInSetting(List<Token> tokens, int index) {
    return index >= 2
        && tokens.get(index - 2).getType() == PcstLexer.ASSIGN
        && count(tokens, "{") > 0;
  }

  private static String wording(IntervalSet expected) {
    if (expected.contains(PcstLexer.DECIMAL)) {
      return "a number or an expression";
    }
    List<String> options = new ArrayList<>();
    boolean name = expected.contains(PcstLexer.IDENTIFIER);
    if (name) {
      options.add("a name");
    }
    for (int type : expected.toList()) {
      if (type == PcstLexer.STRING && !name) {
        options.add("a quoted string");
      } else if (!(name && Tokens.NAMES.contains(type))
          && type != Token.EOF
          && !Tokens.spelling(type).isEmpty()) {
        options.add("`" + Tokens.spelling(type) + "`");
      }
    }
    if (expected.contains(Token.EOF)) {
      options.add("the end of the line");
    }
    return choice(options);
  }

  private static String choice(List<String> options) {
    int last = options.size() - 1;
    return last < 1
        ? String.join("", options)
        : String.join(", ", options.subList(0, last)) + " or " + options.get(last);
  }
}
