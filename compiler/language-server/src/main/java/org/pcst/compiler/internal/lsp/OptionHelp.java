package org.pcst.compiler.internal.lsp;

import java.math.BigDecimal;
import java.util.Map;
import org.pcst.compiler.internal.method.MethodOption;
import org.pcst.runtime.internal.Decimals;

/** One sentence on each option of a method. */
final class OptionHelp {
  private static final Map<String, String> SENTENCES =
      Map.ofEntries(
          Map.entry("timeLimit", "seconds, after which the best tree and bound are returned"),
          Map.entry("gap", "stop once the tree is this close to the bound, such as 0.5%"),
          Map.entry("threads", "the most threads to use"),
          Map.entry("seed", "starts the method's random choices"),
          Map.entry("reduce", "whether the graph is first shrunk by reductions"),
          Map.entry("inequalities", "whether the valid inequalities are added"),
          Map.entry("iterations", "the most iterations of the dual method"),
          Map.entry("innerIterations", "the most iterations towards one target value"),
          Map.entry("warmup", "the iterations of SGA6 that come first"),
          Map.entry("step", "the factor of the step's length, at the start"),
          Map.entry(
              "patience", "the iterations without progress before the step or the target shrinks"),
          Map.entry(
              "deflection", "the weight that mixes the subgradient with the earlier direction"),
          Map.entry(
              "acceptance", "the share of the hoped-for rise that decides if a step succeeded"),
          Map.entry("tolerance", "a rise of the bound below this counts as none"),
          Map.entry("box", "the first width of the box around the multipliers"));

  private OptionHelp() {}

  static String on(MethodOption option) {
    Double usual = option.usual();
    return SENTENCES.getOrDefault(option.name(), "option")
        + (usual == null ? "" : "; " + Decimals.text(BigDecimal.valueOf(usual)) + " unless given");
  }
}
