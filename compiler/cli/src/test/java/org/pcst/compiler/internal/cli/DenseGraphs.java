package org.pcst.compiler.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Locale;
import java.util.Random;

/**
 * Writes 20 prize-collecting graphs in the manner of SteinLib's i640 into a folder. An edge costs
 * about 100, 200 or 300 as it touches 0, 1 or 2 prized nodes, which leaves reductions little to do.
 */
public final class DenseGraphs {
  private static final int NODES = 640;
  private static final int[] EDGES = {1_000, 4_000, 15_000, 40_000, 200_000};
  private static final int[] PRIZED = {25, 50, 100, 160};

  private DenseGraphs() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    for (int edges : EDGES) {
      for (int prized : PRIZED) {
        String name = String.format(Locale.ROOT, "m%06dk%03d.stp", edges, prized);
        Files.writeString(folder.resolve(name), graph(edges, prized));
      }
    }
  }

  private static String graph(int edges, int prized) {
    Random random = new Random(1000L * edges + prized);
    BitSet hasPrize = new BitSet();
    random.ints(0, NODES).distinct().limit(prized).forEach(hasPrize::set);
    StringBuilder text = new StringBuilder("33D32945 STP File, STP Format Version 1.0\n");
    text.append("SECTION Graph\nNodes " + NODES + "\nEdges " + edges + "\n");
    BitSet pairs = new BitSet();
    for (int count = 0; count < edges; ) {
      // The first edges are a spanning tree.
      int to = count < NODES - 1 ? count + 1 : random.nextInt(1, NODES);
      int from = random.nextInt(count < NODES - 1 ? to : NODES);
      if (from < to && !pairs.get(from * NODES + to)) {
        pairs.set(from * NODES + to);
        int mean = 100 + (hasPrize.get(from) ? 100 : 0) + (hasPrize.get(to) ? 100 : 0);
        long cost = Math.round(mean + 5 * random.nextGaussian());
        text.append("E " + (from + 1) + " " + (to + 1) + " " + cost + "\n");
        count++;
      }
    }
    text.append("END\nSECTION Terminals\nTerminals " + prized + "\n");
    hasPrize.stream().forEach(v -> text.append("TP " + (v + 1) + " " + random.nextInt(500) + "\n"));
    return text.append("END\nEOF\n").toString();
  }
}
