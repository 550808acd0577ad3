package org.pcst.compiler.internal.syntax;

import java.util.List;

/** The grammar's keywords, for editors. */
public final class Keywords {
  private Keywords() {}

  public static List<String> all() {
    return spell(Tokens.NAMES.toList());
  }

  /** Returns the words that can start a line, in a model or in a formulation. */
  public static List<String> starting() {
    return spell(Tokens.STATEMENT_STARTS.or(Tokens.MEMBER_STARTS).toList());
  }

  private static List<String> spell(List<Integer> types) {
    return types.stream().map(Tokens::spelling).filter(word -> !word.isEmpty()).toList();
  }
}
