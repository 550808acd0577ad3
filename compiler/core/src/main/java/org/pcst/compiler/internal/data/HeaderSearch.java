package org.pcst.compiler.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * Picks a header from the lines offered, top down: the first that names the most wanted columns.
 * What stands above it is a title.
 */
final class HeaderSearch {
  /** How many lines are worth offering. */
  static final int LINES = 50;

  record Candidate(Table.Line line, char delimiter, int score, int filled) {}

  private final Wanted wanted;
  private @Nullable Candidate best;

  /** Whether a later line has fitted below the best one. */
  private boolean hasRow;

  HeaderSearch(Wanted wanted) {
    this.wanted = wanted;
  }

  void offer(Table.Line line, char delimiter) {
    Candidate offered = new Candidate(line, delimiter, wanted.score(line.cells()), line.filled());
    if (offered.filled() == 0) {
      return;
    }
    if (best == null || beats(offered, best)) {
      best = offered;
      hasRow = false;
    } else if (delimiter == best.delimiter() && offered.filled() >= best.filled()) {
      hasRow = true;
    }
  }

  @Nullable Candidate best() {
    return best;
  }

  private boolean beats(Candidate offered, Candidate held) {
    if (offered.score() != held.score()) {
      return offered.score() > held.score();
    }
    if (offered.line().start() == held.line().start()) {
      return offered.filled() > held.filled()
          || (offered.filled() == held.filled() && offered.line().width() > held.line().width());
    }
    // A header may lack one name: that of the rows' own names.
    return (held.filled() == 1 && !isOverRowNames(held) && offered.filled() > 1)
        || (held.score() == 0 && !hasRow && offered.filled() > held.line().width() + 1);
  }

  private boolean isOverRowNames(Candidate held) {
    return wanted.includesUnnamed() && (held.score() > 0 || held.line().width() == 2);
  }
}
