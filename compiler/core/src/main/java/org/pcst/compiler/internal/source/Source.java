package org.pcst.compiler.internal.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.IntList;

/** A named text. Offsets count UTF-16 units; lines and columns count from 1. */
public final class Source {
  private final String name;
  private final @Nullable Path path;
  private final String text;
  private final String unit;
  private final @Nullable Span namedAt;
  private int @Nullable [] lineStarts;

  /** Wraps the text of a file, or with a null path a text such as a flag's value. */
  public Source(String name, @Nullable Path path, String text) {
    this(name, path, text, "line", null);
  }

  private Source(
      String name, @Nullable Path path, String text, String unit, @Nullable Span namedAt) {
    this.name = name;
    this.path = path;
    this.text = text;
    this.unit = unit;
    this.namedAt = namedAt;
  }

  /** Wraps a text that stands for a file of another form, with a line for each of its records. */
  public static Source ofRecords(String name, String unit, String text, Span namedAt) {
    return new Source(name, null, text, unit, namedAt);
  }

  /** Returns what its lines are called. */
  public String unit() {
    return unit;
  }

  /** Returns where a model names the file, if an editor cannot show the file itself. */
  public @Nullable Span namedAt() {
    return namedAt;
  }

  public String name() {
    return name;
  }

  public @Nullable Path path() {
    return path;
  }

  public String text() {
    return text;
  }

  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int startOfLine(int line) {
    return line > lineStarts().length ? text.length() : lineStarts()[line - 1];
  }

  /** Returns where the line that holds an offset ends, before its line break. */
  public int endOfLineAt(int offset) {
    int end = offset;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  private synchronized int[] lineStarts() {
    if (lineStarts == null) {
      IntList starts = new IntList();
      starts.add(0);
      for (int i = 0; i < text.length(); i++) {
        if (text.charAt(i) == '\n' || (text.charAt(i) == '\r' && !text.startsWith("\n", i + 1))) {
          starts.add(i + 1);
        }
      }
      lineStarts = starts.toArray();
    }
    return lineStarts;
  }

  /** Returns a file's name without folder and extension. */
  public static String baseName(String file) {
    return plainName(file).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** Returns a file's extension in lower case, such as {@code stp} for {@code b01.STP.gz}. */
  public static String extension(String file) {
    String name = plainName(file);
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  private static String plainName(String file) {
    return file.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)(?<=.)\\.gz$", "");
  }
}
