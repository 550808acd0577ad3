package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.internal.Names;

/**
 * Warns of rows that hold the totals of others. A name such as {@code North Total} is enough; one
 * that a place could have, such as {@code Total Depot}, counts only if the numbers add up.
 */
final class TotalRows {
  private static final Set<String> WORDS =
      Set.of(
          "total",
          "totals",
          "subtotal",
          "subtotals",
          "sum",
          "all",
          "overall",
          "totale",
          "totaux",
          "totaal",
          "totalt",
          "summe",
          "zwischensumme",
          "gesamt",
          "insgesamt",
          "ergebnis",
          "gesamtergebnis",
          "suma",
          "soma",
          "razem",
          "toplam",
          "jumlah",
          "итого",
          "итог",
          "всего",
          "合计",
          "总计",
          "小计",
          "汇总",
          "合計",
          "総計",
          "小計",
          "集計",
          "합계",
          "المجموع",
          "average",
          "mean");
  private static final int HASH_MASK = 0xFFFF;
  private static final BitSet HASHES =
      WORDS.stream()
          .mapToInt(word -> word.hashCode() & HASH_MASK)
          .collect(BitSet::new, BitSet::set, BitSet::or);
  private static final Set<String> ALSO_NAMES = Set.of("all", "suma", "soma");
  private static final Pattern PLAINLY_TOTAL =
      Pattern.compile(
          "(?is)(?:.*[^\\p{L}])?(?:sub)?totals?[:)]?|sub-?totals?[^\\p{L}].*|grand sum:?"
              + "|totale? (?:g[eé]n[eé]rale?|geral)");

  /** Labels stand on the left, also where the nodes are named by another column. */
  private static final int LABEL_COLUMNS = 3;

  /** With fewer, one number is the sum of the others by chance too often. */
  private static final int LEAST_PARTS = 4;

  /** A total is often of numbers that were rounded afterwards. */
  private static final double TOLERANCE = 0.002;

  private final TableRows rows;
  private final Table table;
  private final Diagnostics diagnostics;
  private final Diagnostics unheard = new Diagnostics();
  private final int[] kept;
  private final int[] naming;

  /** By position among the kept rows: the column with a word for totals, and the rows to report. */
  private final Map<Integer, Integer> labels = new HashMap<>();

  private final BitSet totals = new BitSet();

  TotalRows(TableRows rows, Diagnostics diagnostics) {
    this.rows = rows;
    this.diagnostics = diagnostics;
    table = rows.table();
    kept = rows.kept().toArray();
    naming = columnsOf(rows.kind().naming().stream().filter(this::namesTheRow));
  }

  void check() {
    int labelColumns = namesEachOnce() ? Math.min(LABEL_COLUMNS, table.header().size()) : 0;
    IntStream.concat(Arrays.stream(naming), IntStream.range(0, labelColumns))
        .distinct()
        .forEach(this::findLabels);
    Stream<String> amounts =
        Stream.of(NodeTables.AMOUNTS, rows.measures(), List.of("weight", "quota"))
            .flatMap(List::stream);
    for (int column : columnsOf(amounts)) {
      if (labels.size() > totals.cardinality() && namesEachOnce()) {
        confirmLabels(column);
      }
      if (rows.kind() == TableKind.NODES && kept.length > LEAST_PARTS) {
        IntStream.of(0, kept.length - 1).filter(i -> sumsTheRest(i, column)).forEach(totals::set);
      }
    }
    totals.stream()
        .forEach(i -> diagnostics.report(Code.DOUBTFUL_TABLE, "total", () -> warning(i)));
  }

  /** Among links and members a place recurs, and the rows between may add up by chance. */
  private boolean namesEachOnce() {
    return rows.kind() == TableKind.NODES || rows.kind() == TableKind.CLUSTERS;
  }

  private boolean namesTheRow(String field) {
    return rows.kind() != TableKind.NODES || field.equals("id");
  }

  private int[] columnsOf(Stream<String> fields) {
    return fields.flatMapToInt(field -> rows.columns().in(rows.field(field))).distinct().toArray();
  }

  private void findLabels(int column) {
    boolean names = Arrays.stream(naming).anyMatch(one -> one == column);
    for (int i = 0; i < kept.length; i++) {
      String cell = table.cell(kept[i], column);
      if (hasWord(cell)) {
        labels.putIfAbsent(i, column);
        String word = cell.toLowerCase(Locale.ROOT).replace(":", "");
        if (names
            && ((WORDS.contains(word) && !ALSO_NAMES.contains(word))
                || PLAINLY_TOTAL.matcher(cell).matches())) {
          totals.set(i);
        }
      }
    }
  }

  /** A word's hash is tested first, so that most cells are passed over without a copy. */
  private static boolean hasWord(String cell) {
    int start = 0;
    int hash = 0;
    for (int at = 0; at <= cell.length(); at++) {
      if (at < cell.length() && Character.isLetterOrDigit(cell.charAt(at))) {
        hash = 31 * hash + Character.toLowerCase(cell.charAt(at));
      } else if (HASHES.get(hash & HASH_MASK)
          && WORDS.contains(cell.substring(start, at).toLowerCase(Locale.ROOT))) {
        return true;
      } else {
        start = at + 1;
        hash = 0;
      }
    }
    return false;
  }

  /** A total is that of the rows just above it, of those just below it, or of all. */
  private void confirmLabels(int column) {
    int[] labelled = labels.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    double[] between = new double[labelled.length + 1];
    for (int i = 0, part = 0; i < kept.length; i++) {
      if (part < labelled.length && labelled[part] == i) {
        part++;
      } else {
        between[part] += number(i, column);
      }
    }
    double all = Arrays.stream(between).sum();
    for (int part = 0; part < labelled.length; part++) {
      double own = number(labelled[part], column);
      if (isNear(own, between[part]) || isNear(own, between[part + 1]) || isNear(own, all)) {
        totals.set(labelled[part]);
      }
    }
  }

  private boolean sumsTheRest(int candidate, int column) {
    double own = number(candidate, column);
    double rest = 0;
    int parts = 0;
    for (int i = 0; i < kept.length && rest <= 2 * own; i++) {
      double part = i == candidate || totals.get(i) ? 0 : number(i, column);
      rest += part;
      parts += part > 0 ? 1 : 0;
    }
    return parts >= LEAST_PARTS && Math.abs(own - rest) <= 1e-9 * own;
  }

  private static boolean isNear(double total, double sum) {
    return total > 0 && Math.abs(total - sum) <= TOLERANCE * total;
  }

  private double number(int position, int column) {
    BigDecimal number = table.number(kept[position], column, unheard);
    return number == null ? 0 : number.doubleValue();
  }

  private Diagnostic warning(int position) {
    int column = labels.getOrDefault(position, naming.length > 0 ? naming[0] : 0);
    String label = table.cell(kept[position], column);
    boolean isNode =
        rows.kind() == TableKind.NODES && rows.columns().of(rows.field("id")) == column;
    return new Diagnostic(
        Code.DOUBTFUL_TABLE,
        table.cellSpan(kept[position], column),
        (isNode
                ? "this row is read as a node called " + Names.quote(label)
                : "this row is read as data")
            + (labels.containsKey(position) ? "" : ", and its number is the sum of all the others"),
        "if it holds totals, remove it, or write where = %s != \"%s\""
            .formatted(rows.columns().spelling(column), label));
  }
}
