package org.pcst.compiler.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the start of a line of algebra, for what may come next and which indices are bound. */
final class AlgebraPosition {
  /** What may come next. */
  enum Wanted {
    /** A name of the user's choice. */
    NEW_NAME,
    /** A sign, or one of {@link #keywords}. */
    KEYWORD,
    SET,
    /** An item between a list's braces. */
    MEMBER,
    /** An item between the square brackets of {@link #subscript}. */
    INDEX,
    /** What is known before solving. */
    NUMBER,
    /** A number or a node, after {@code ==} or {@code !=} in a condition. */
    COMPARED,
    /** A number or a variable. */
    LINEAR
  }

  /** An index, with the text that binds it. */
  record Index(String name, String binding) {}

  /** The brackets after a name, and how many indices in them are complete. */
  record Subscript(String name, int position) {}

  private enum Role {
    LINE,
    GROUP,
    ARGUMENTS,
    SUBSCRIPT,
    LIST,
    DOMAIN,
    CONDITION,
    THEN,
    ELSE
  }

  /** The line, an open bracket or a part of an {@code if}. */
  private static final class Frame {
    Role role;
    final String opener;

    /** How many lexemes come before the one that opens it. */
    final int start;

    boolean linear;
    int item;
    int itemStart;

    /** Whether the current item has had its {@code if}. */
    boolean filtered;

    /** Those of the current binding, which its own set does not see. */
    List<String> awaited = List.of();

    final List<Index> bound = new ArrayList<>();

    /** Those of the sums whose body is still going on. */
    final List<Index> summed = new ArrayList<>();

    Frame(Role role, String opener, boolean linear, int start) {
      this.role = role;
      this.opener = opener;
      this.linear = linear;
      this.start = start;
      itemStart = start + 1;
    }
  }

  private final String text;
  private final String keyword;
  private final boolean isObjective;
  private final List<Lexeme> read = new ArrayList<>();
  private final List<Frame> frames = new ArrayList<>();
  private boolean afterOperand;
  private boolean afterLineBreak;

  AlgebraPosition(OpenLine line) {
    text = line.span().source().text();
    List<Lexeme> lexemes =
        line.lexemes().subList(line.keyword().equals("lazy") ? 1 : 0, line.lexemes().size());
    keyword = lexemes.isEmpty() ? "lazy" : lexemes.get(0).text();
    isObjective = keyword.equals("minimize") || keyword.equals("maximize");
    frames.add(new Frame(Role.LINE, keyword, isObjective, -1));
    for (Lexeme lexeme : lexemes.stream().skip(1).toList()) {
      afterLineBreak = lexeme.isLineBreak();
      if (!afterLineBreak) {
        step(lexeme);
        read.add(lexeme);
      }
    }
  }

  Wanted wanted() {
    Frame top = top();
    if (read.isEmpty()) {
      return isObjective
          ? Wanted.LINEAR
          : keyword.equals("lazy") ? Wanted.KEYWORD : Wanted.NEW_NAME;
    } else if (afterOperand) {
      return top.role == Role.LIST && afterLineBreak ? Wanted.MEMBER : Wanted.KEYWORD;
    } else if (previous().is("in")
        || startsNamedSet()
        || (previous().is("(") && top.opener.equals("count"))) {
      return Wanted.SET;
    }
    Frame holder = top.role == Role.GROUP && top.start == parent().itemStart ? parent() : top;
    if (holder.role == Role.DOMAIN && (holder != top || top.itemStart == read.size())) {
      return Wanted.NEW_NAME;
    } else if (holder.role == Role.LIST && top.itemStart == read.size()) {
      return Wanted.MEMBER;
    } else if (subscript().isPresent()) {
      return Wanted.INDEX;
    }
    return top.linear ? Wanted.LINEAR : previous().is("==", "!=") ? Wanted.COMPARED : Wanted.NUMBER;
  }

  /** Returns the indices that are bound here, the innermost first. */
  List<Index> indices() {
    List<Index> indices = new ArrayList<>();
    for (Frame frame : frames) {
      indices.addAll(0, frame.bound);
      indices.addAll(0, frame.summed);
    }
    return indices;
  }

  Optional<Subscript> subscript() {
    int depth = frames.size() - 1;
    while (List.of(Role.GROUP, Role.THEN, Role.ELSE).contains(frames.get(depth).role)) {
      depth--;
    }
    return Optional.of(frames.get(depth))
        .filter(frame -> frame.role == Role.SUBSCRIPT)
        .map(frame -> new Subscript(frame.opener, frame.item));
  }

  /** Returns the words that may follow a complete operand. */
  List<String> keywords() {
    Frame top = top();
    if (keyword.equals("lazy")) {
      return List.of("constraint");
    } else if (mayBind(top) && !namesOfItem(top).isEmpty()) {
      return List.of("in");
    } else if (top.role == Role.DOMAIN && !top.filtered) {
      return List.of("if");
    } else if (top.role == Role.LINE
        && keyword.equals("constraint")
        && !top.filtered
        && !top.linear) {
      return List.of("if");
    } else if (keyword.equals("var") && onlyElsesAreOpen()) {
      return List.of("binary", "integer");
    }
    Stream<String> ofChoice =
        frames.stream()
            .flatMap(
                frame ->
                    frame.role == Role.CONDITION
                        ? Stream.of("then")
                        : frame.role == Role.THEN ? Stream.of("else") : Stream.empty());
    return Stream.concat(
            ofChoice.distinct(), top.linear ? Stream.empty() : Stream.of("and", "or", "in", "not"))
        .toList();
  }

  private void step(Lexeme lexeme) {
    if (lexeme.nesting() > 0) {
      open(lexeme);
    } else if (lexeme.nesting() < 0) {
      close();
    } else if (read.isEmpty() && !isObjective) {
      afterOperand = true;
    } else if (lexeme.is("if") && !afterOperand) {
      frames.add(new Frame(Role.CONDITION, "if", false, read.size()));
    } else if (lexeme.is("then", "else")) {
      branch(lexeme.is("then") ? Role.THEN : Role.ELSE);
    } else if (lexeme.is(",", ":", "if")) {
      separate(lexeme);
    } else if (lexeme.is("in") && mayBind(top()) && !namesOfItem(top()).isEmpty()) {
      top().awaited = namesOfItem(top());
      top().role = Role.DOMAIN;
      afterOperand = false;
    } else if (lexeme.awaitsMore() || lexeme.is("in")) {
      operator(lexeme);
    } else if (!lexeme.is("not")) {
      afterOperand = true;
    }
  }

  private void open(Lexeme bracket) {
    String opener = afterOperand && previous().isWord() ? previous().text() : "";
    Role role;
    if (bracket.is("{")) {
      role = Role.LIST;
      opener = startsNamedSet() ? "set" : "";
    } else if (bracket.is("[")) {
      role = read.size() == 1 && !isObjective ? Role.DOMAIN : Role.SUBSCRIPT;
    } else {
      role = opener.isEmpty() ? Role.GROUP : opener.equals("sum") ? Role.DOMAIN : Role.ARGUMENTS;
    }
    frames.add(new Frame(role, opener, role == Role.GROUP && top().linear, read.size()));
    afterOperand = false;
  }

  private void close() {
    endChoices();
    afterOperand = true;
    if (frames.size() == 1) {
      return;
    }
    bindAwaited();
    Frame closed = frames.remove(frames.size() - 1);
    if (closed.role == Role.DOMAIN && read.get(closed.start).is("[")) {
      top().bound.addAll(closed.bound);
    } else if (closed.role == Role.DOMAIN && List.of("sum", "min", "max").contains(closed.opener)) {
      top().summed.addAll(0, closed.bound);
      afterOperand = false;
    }
  }

  private void branch(Role role) {
    while (top().role == Role.ELSE) {
      frames.remove(frames.size() - 1);
    }
    if (top().role == Role.CONDITION || top().role == Role.THEN) {
      top().role = role;
      top().linear = parent().linear;
      top().summed.clear();
    }
    afterOperand = false;
  }

  private void separate(Lexeme sign) {
    endChoices();
    bindAwaited();
    Frame top = top();
    top.summed.clear();
    top.filtered = sign.is("if");
    top.linear |= sign.is(":") && top.role == Role.LINE;
    if (sign.is(",")) {
      top.item++;
      top.itemStart = read.size() + 1;
    }
    // Outside brackets a comma only parts a variable's traits.
    afterOperand = sign.is(",") && top.role == Role.LINE;
  }

  private void operator(Lexeme sign) {
    // Among the sides of a constraint and the bounds of a variable, a relation ends an `else`.
    if (sign.isRelation()
        && onlyElsesAreOpen()
        && (frames.get(0).linear || keyword.equals("var"))) {
      endChoices();
    }
    if (afterOperand && !sign.is("*", "/")) {
      top().summed.clear();
    }
    afterOperand = false;
  }

  private void bindAwaited() {
    Frame top = top();
    for (String name : top.awaited) {
      top.bound.add(
          new Index(name, text.substring(read.get(top.itemStart).start(), previous().end())));
    }
    top.awaited = List.of();
  }

  private void endChoices() {
    while (List.of(Role.CONDITION, Role.THEN, Role.ELSE).contains(top().role)) {
      frames.remove(frames.size() - 1);
    }
  }

  private boolean onlyElsesAreOpen() {
    return frames.stream().skip(1).allMatch(frame -> frame.role == Role.ELSE);
  }

  private static boolean mayBind(Frame frame) {
    return frame.role == Role.DOMAIN
        || (frame.role == Role.LIST && frame.opener.equals("set"))
        || (frame.role == Role.ARGUMENTS && List.of("min", "max", "count").contains(frame.opener));
  }

  /**
   * Returns the names of an item that is so far just {@code j} or {@code (i, j)}, and else none.
   */
  private List<String> namesOfItem(Frame frame) {
    List<Lexeme> item = read.subList(frame.itemStart, read.size());
    if (item.size() == 1 && item.get(0).isWord()) {
      return List.of(item.get(0).text());
    }
    return item.size() == 5 && item.get(0).is("(") && item.get(2).is(",")
        ? List.of(item.get(1).text(), item.get(3).text())
        : List.of();
  }

  private boolean startsNamedSet() {
    return keyword.equals("set") && !read.isEmpty() && previous().is("=");
  }

  private Lexeme previous() {
    return read.get(read.size() - 1);
  }

  private Frame top() {
    return frames.get(frames.size() - 1);
  }

  private Frame parent() {
    return frames.get(frames.size() - 2);
  }
}
