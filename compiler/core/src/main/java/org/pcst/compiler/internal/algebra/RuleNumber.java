package org.pcst.compiler.internal.algebra;

import java.util.Arrays;
import java.util.Optional;

/**
 * The numbers that only the library's {@code Rules.pcst} sees. That file is never interpreted: the
 * runtime holds its Java, in which each of these is a method of {@code RuleNumbers}.
 */
public enum RuleNumber {
  STRANDED("stranded", "", 'b'),
  UNDIRECTED("undirected", "", 'b'),
  PRICES_EDGES("pricesEdges", "", 'b'),
  ARTIFICIAL("artificial", "n", 'b'),
  OPEN("open", "nn", 'b'),
  MUST_BUILD("mustBuild", "nn", 'b'),
  CHOICES("choices", "nn", 'k'),
  SURCHARGE("surcharge", "nnk", 'r'),
  BUDGETED("budgeted", "", 'b'),
  BUDGET("budget", "", 'r'),
  CAPPED("capped", "n", 'b'),
  MAX_DEGREE("maxDegree", "n", 'k'),
  LEAF("leaf", "n", 'b'),
  REACHES("reaches", "", 'k'),
  LIMIT("limit", "k", 'r'),
  NEAREST("nearest", "kn", 'r'),
  LENGTH("length", "knn", 'r'),
  DETOUR("detour", "knnk", 'r');

  public final String spelling;
  public final String argumentKinds;

  /** As for a {@link Builtin}. */
  public final char resultKind;

  RuleNumber(String spelling, String argumentKinds, char resultKind) {
    this.spelling = spelling;
    this.argumentKinds = argumentKinds;
    this.resultKind = resultKind;
  }

  public static Optional<RuleNumber> spelled(String spelling) {
    return Arrays.stream(values()).filter(one -> one.spelling.equals(spelling)).findFirst();
  }
}
