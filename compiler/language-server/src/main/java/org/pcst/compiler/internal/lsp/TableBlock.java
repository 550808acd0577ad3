package org.pcst.compiler.internal.lsp;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pcst.compiler.internal.graph.TableKind;

/**
 * A table's line up to a cursor between its braces.
 *
 * @param path as it is written, with its quotes
 * @param pathAt the offset of that in the model
 * @param typed what follows the opening brace
 */
record TableBlock(TableKind kind, String path, int pathAt, String typed) {
  private static final String STRING = "\"[^\"\\r\\n]*+\"";
  private static final String LIST = "\\{[^{}]*+\\}";
  private static final Pattern OPEN =
      Pattern.compile(
          "\\b(nodes|edges|clusters|members)\\s+from\\s+(%s)\\s*\\{((?:[^{}]++|%s)*+(?:\\{[^{}]*+)?)\\z"
              .formatted(STRING, LIST));
  private static final Pattern CLOSED = Pattern.compile(STRING + "|" + LIST + "|\\([^()]*+\\)");

  /** Where a field starts, on no line that continues another. */
  private static final Pattern FIELD =
      Pattern.compile(
          "(\\A|,|[\\p{L}\\w%](?<!\\b(?:if|then|else|and|or|not|in))\\h*\\R)\\s*[\\p{L}\\p{Nd}_]*\\z");

  /** A setting that decides what the columns are. */
  private static final Pattern FORM =
      Pattern.compile(
          "\\b(sheet|layer|header|delimiter|encoding|matrix)\\s*=\\s*(%s|\\d+|true)\\h*(?=[,\\r\\n])"
              .formatted(STRING));

  /** Finds the block that some text ends in, which starts at an offset. */
  static Optional<TableBlock> before(String text, int offset) {
    Matcher line = OPEN.matcher(text);
    return line.find()
        ? Optional.of(
            new TableBlock(
                TableKind.valueOf(line.group(1).toUpperCase(Locale.ROOT)),
                line.group(2),
                offset + line.start(2),
                line.group(3)))
        : Optional.empty();
  }

  boolean isAtField() {
    String flat = typed;
    while (CLOSED.matcher(flat).find()) {
      flat = CLOSED.matcher(flat).replaceAll("0");
    }
    return flat.chars().noneMatch(c -> "({\"".indexOf(c) >= 0) && FIELD.matcher(flat).find();
  }

  /** Returns a model that reads the header as this block does, and fails before the first row. */
  String probe() {
    return "%s from %s { %swhere = column(\"no such column\") }"
        .formatted(
            kind.name().toLowerCase(Locale.ROOT),
            path,
            FORM.matcher(typed)
                .results()
                .map(MatchResult::group)
                .map(setting -> setting + ", ")
                .collect(Collectors.joining()));
  }
}
