package org.pcst.runtime.internal.exact;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.improve.Breeder;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Search;

/** What one thread of the search works with. */
final class Worker {
  final Search search;
  final LinearProgram.Factory programs;
  final SplittableRandom random;

  /** Whether this is the thread that started the search. */
  final boolean leads;

  /** Whether it spends time on recombination; a leader with helpers leaves most of that to them. */
  final boolean recombines;

  private @Nullable Breeder breeder;

  Worker(Search search, LinearProgram.Factory programs, int number, boolean recombines) {
    this.search = search;
    this.programs = programs;
    this.recombines = recombines;
    leads = number == 0;
    random = new SplittableRandom(((long) number << 32) + search.options().seed());
  }

  /** Returns what finds trees without quotas, which goes on from one network to the next. */
  Breeder breeder() {
    if (breeder == null) {
      breeder =
          new Breeder(
              search,
              random,
              (part, prices, iterations) -> Subproblem.explore(this, part, prices, iterations));
    }
    return breeder;
  }
}
