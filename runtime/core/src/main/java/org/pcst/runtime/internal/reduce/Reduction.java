package org.pcst.runtime.internal.reduce;

import java.util.Set;
import org.pcst.runtime.internal.network.Restriction;
import org.pcst.runtime.internal.network.Search;

/**
 * A test that shrinks a network without a bound, with the restrictions under which it stays valid.
 */
enum Reduction {
  /** The degree tests that only delete. */
  DEAD_ENDS(Restriction.ALL),
  DEGREES(Restriction.QUOTAS_ONLY),
  NEAREST_NEIGHBOUR(Restriction.QUOTAS_ONLY),
  TERMINAL_DISTANCE(Restriction.QUOTAS_ONLY),
  SPECIAL_DISTANCE(Restriction.QUOTAS_ONLY);

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable set.
  final Set<Restriction> validUnder;

  Reduction(Set<Restriction> validUnder) {
    this.validUnder = validUnder;
  }

  void apply(Workspace work, Search search) {
    switch (this) {
      case DEAD_ENDS -> DegreeTests.apply(work, search, false);
      case DEGREES -> DegreeTests.apply(work, search, true);
      case NEAREST_NEIGHBOUR -> NearestNeighbourTest.apply(work);
      case TERMINAL_DISTANCE -> TerminalDistanceTest.apply(work, search);
      case SPECIAL_DISTANCE -> SpecialDistanceTest.apply(work, search);
    }
  }
}
