package org.pcst.compiler.internal.source;

/** The text from {@code start} up to {@code end}. */
public record Span(Source source, int start, int end) {
  public int line() {
    return source.lineOf(start);
  }

  public int column() {
    return source.text().codePointCount(source.startOfLine(line()), start) + 1;
  }

  public String text() {
    return source.text().substring(start, end);
  }

  public Span through(Span last) {
    return new Span(source, start, last.end);
  }

  /** Returns this place as a message at the other place should name it. */
  public String seenFrom(Span other) {
    return source.unit() + " " + line() + (source == other.source ? "" : " of " + source.name());
  }

  public String withoutFolder() {
    return toString().replaceFirst("^.*[/\\\\]", "");
  }

  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }
}
