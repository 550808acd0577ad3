package org.pcst.compiler.internal.syntax;

import java.util.List;

/** The grammar's keywords, for messages and editors. */
public final class Keywords {
  public static final List<String> OF_NODES =
      List.of(
          "profit",
          "penalty",
          "cost",
          "at",
          "required",
          "forbidden",
          "opening",
          "maxDegree",
          "leaf");
  public static final List<String> OF_EDGES = List.of("cost", "required", "existing", "forbidden");

  private Keywords() {}

  public static List<String> all() {
    return spell(Tokens.NAMES.toList());
  }

  /** Returns the words that can start a line, in a model or in a formulation. */
  public static List<String> starting() {
    return spell(Tokens.STATEMENT_STARTS.or(Tokens.MEMBER_STARTS).toList());
  }

  /** Returns the words that connect the parts of an expression. */
  public static List<String> connectives() {
    return spell(Tokens.CONNECTIVES.toList());
  }

  /** Returns the words that cannot name data, because they stand in the same places. */
  public static List<String> attributes() {
    return spell(Tokens.ATTRIBUTES.toList());
  }

  private static List<String> spell(List<Integer> types) {
    return types.stream().map(Tokens::spelling).filter(word -> !word.isEmpty()).toList();
  }
}
