package org.pcst.compiler.internal.map.crs;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A keyword and its brackets in the well-known text of a reference system. */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
  private static final int MAX_DEPTH = 20;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"([^\"]*+(?:\"\"[^\"]*+)*+)\"|([^\\s\\[\\](),\"]++)\\s*+([\\[(])?|([\\])])");

  static Optional<WktNode> parse(String text) {
    WktNode top = empty("");
    List<WktNode> open = new ArrayList<>(List.of(top));
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      WktNode inner = open.get(open.size() - 1);
      if (token.group(3) != null) {
        WktNode child = empty(token.group(2).toUpperCase(Locale.ROOT));
        inner.children.add(child);
        open.add(child);
      } else if (token.group(4) != null) {
        open.remove(open.size() - 1);
      } else {
        inner.values.add(requireNonNullElse(token.group(1), token.group(2)));
      }
      if (open.isEmpty() || open.size() > MAX_DEPTH) {
        return Optional.empty();
      }
    }
    return open.size() == 1 ? top.children.stream().findFirst() : Optional.empty();
  }

  String name() {
    return text(0);
  }

  String text(int position) {
    return position < values.size() ? values.get(position) : "";
  }

  /** Returns NaN where there is no number. */
  double number(int position) {
    try {
      return Double.parseDouble(text(position));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  boolean is(String... keywords) {
    return List.of(keywords).contains(keyword);
  }

  Optional<WktNode> child(String... keywords) {
    return children.stream().filter(child -> child.is(keywords)).findFirst();
  }

  /** Returns those at any depth, this one included, in the order of the text. */
  Stream<WktNode> all(String... keywords) {
    return Stream.concat(
        is(keywords) ? Stream.of(this) : Stream.empty(),
        children.stream().flatMap(child -> child.all(keywords)));
  }

  private static WktNode empty(String keyword) {
    return new WktNode(keyword, new ArrayList<>(), new ArrayList<>());
  }
}
