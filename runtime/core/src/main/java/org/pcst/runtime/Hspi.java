package org.pcst.runtime;

import org.pcst.runtime.internal.lagrangian.LagrangianSearch;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Search;

/**
 * The iterated span-and-prune heuristic (section 4.6.2 of the thesis): {@link Hsp} again on the
 * spanning trees that R2's multipliers give while SGA6 runs. It stops early if their bound proves
 * its tree, and loads no native library.
 */
public final class Hspi extends Method {
  public Hspi() {}

  @Override
  public String name() {
    return "HSPI";
  }

  @Override
  Outcome search(Run run) {
    Lowering lowering = run.lower();
    Search search = run.search(lowering);
    LagrangianSearch.hspi(lowering.network(), search);
    return Outcome.of(lowering, search);
  }
}
