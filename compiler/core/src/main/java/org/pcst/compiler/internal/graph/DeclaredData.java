package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.compiler.internal.syntax.Keywords;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** The further numbers that {@code data} lines declare for nodes and for edges. */
public final class DeclaredData {
  /** What has such a number. */
  public enum Owner {
    NODES("V", "nodes"),
    EDGES("E", "edges");

    private final String set;
    private final String plural;

    Owner(String set, String plural) {
      this.set = set;
      this.plural = plural;
    }
  }

  /** The owner is null after an error, and then every use passes. */
  private record Declaration(Name name, @Nullable Owner owner) {}

  private final Map<String, Declaration> declared = new LinkedHashMap<>();
  private final Diagnostics diagnostics;
  private final List<Read> tables = new ArrayList<>();

  /** The data of links that algebra reads. */
  final Set<String> readOfLinks = new TreeSet<>();

  DeclaredData(ModelSyntax syntax, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    syntax.all(Statement.DataLine.class).forEach(this::declare);
    for (Statement.Broken line : syntax.broken("data")) {
      if (line.name() != null && !isTaken(line.name().text())) {
        declared.putIfAbsent(line.name().text(), new Declaration(line.name(), null));
      }
    }
  }

  /** Returns the names in the order of their lines. */
  public List<String> of(Owner owner) {
    return declared.keySet().stream().filter(name -> has(owner, name)).toList();
  }

  public boolean has(Owner owner, String name) {
    Declaration found = declared.get(name);
    return found != null && (found.owner() == null || found.owner() == owner);
  }

  public boolean isDeclared(String name) {
    return declared.containsKey(name);
  }

  /**
   * Returns whether a word is data of this owner, and reports it if not.
   *
   * @param keywords what else may stand in its place
   */
  boolean check(Name word, Owner owner, List<String> keywords) {
    if (has(owner, word.text())) {
      return true;
    }
    Declaration other = declared.get(word.text());
    if (other == null) {
      diagnostics.report(Code.UNKNOWN_DATA, () -> unknown(word, owner, keywords));
    } else {
      diagnostics.report(
          Code.BAD_DATA,
          word.span(),
          "%s is data of %s, and this needs data of %s"
              .formatted(word, requireNonNull(other.owner()).plural, owner.plural),
          "it is declared on %s; for %s write [%s]"
              .formatted(other.name().span().seenFrom(word.span()), owner.plural, owner.set));
    }
    return false;
  }

  private Diagnostic unknown(Name word, Owner owner, List<String> keywords) {
    List<String> known = Stream.concat(keywords.stream(), of(owner).stream()).toList();
    String near = NearNames.nearest(word.text(), known).orElse(null);
    return new Diagnostic(
        Code.UNKNOWN_DATA,
        word.span(),
        word + " is no keyword here, and no declared data",
        (near == null ? "" : "did you mean " + near + "? If not, ")
            + "declare it: data %s[%s]".formatted(word, owner.set),
        near);
  }

  private void declare(Statement.DataLine line) {
    Name name = line.name();
    if (isTaken(name.text())) {
      diagnostics.report(
          Code.BAD_DATA,
          name.span(),
          name + " already has a meaning in lines or tables, so it cannot name data",
          "choose another name");
      return;
    }
    Owner owner =
        Stream.of(Owner.values())
            .filter(one -> one.set.equals(line.set().text()))
            .findFirst()
            .orElse(null);
    if (owner == null) {
      diagnostics.report(
          Code.BAD_DATA,
          line.set().span(),
          "data is indexed by V or by E, not by " + line.set(),
          "write %s[V] for nodes, or %s[E] for edges and arcs".formatted(name, name));
    }
    Declaration first = declared.putIfAbsent(name.text(), new Declaration(name, owner));
    if (first != null) {
      diagnostics.duplicate("data " + name, name.span(), first.name().span());
    }
  }

  private static boolean isTaken(String name) {
    return Keywords.attributes().contains(name)
        || Stream.of(TableKind.NODES, TableKind.EDGES)
            .anyMatch(kind -> kind.settings().contains(name));
  }

  public void markReadOfLinks(String name) {
    readOfLinks.add(name);
  }

  /** Notes a table's columns, for {@link #howToRead}. */
  void noteColumns(Owner owner, String file, Table table) {
    tables.add(new Read(owner, file, table.header()));
  }

  /** Returns how algebra comes to see a table's column, if a table has one of this name. */
  public Optional<String> howToRead(String name, int indices) {
    Owner likely = indices == 2 ? Owner.EDGES : Owner.NODES;
    return tables.stream()
        .filter(table -> table.header().stream().anyMatch(name::equalsIgnoreCase))
        .min(Comparator.comparing(table -> table.owner() != likely))
        .map(
            table ->
                "declare `data %s[%s]`, and read it in the block of \"%s\": %s = %s"
                    .formatted(
                        name, table.owner() == Owner.EDGES ? "E" : "V", table.file(), name, name));
  }

  private record Read(Owner owner, String file, List<String> header) {}
}
