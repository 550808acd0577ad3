package org.pcst.runtime.internal.network;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The quotas that the required nodes leave unmet, by row and by node. A node with weight in one of
 * them is a <em>carrier</em>.
 */
public final class Quotas {
  /** The members in a tree must have weights that add up to the demand. */
  public static final class Row {
    public final int[] members;
    public final long[] weights;
    public final long demand;
    public final long total;

    /** The row that this one was reduced from, and how many of its units one weight is. */
    private final Row source;

    private final double unit;

    public Row(int[] members, long[] weights, long demand) {
      this(members, weights, demand, null, 1);
    }

    private Row(int[] members, long[] weights, long demand, @Nullable Row source, double unit) {
      this.source = source == null ? this : source;
      this.unit = unit;
      this.members = members;
      this.weights = weights;
      this.demand = demand;
      total = Arrays.stream(weights).sum();
    }

    /** Returns the same quota on the nodes of another network. */
    public Row on(int[] newMembers, long[] newWeights) {
      return new Row(newMembers, newWeights, demand, source, unit);
    }

    /**
     * Returns whether this is another row in smaller numbers, with no weight cut down to the
     * demand.
     */
    @SuppressWarnings("ReferenceEquality")
    public boolean isWholeOf(Row other) {
      return source == other.source && Arrays.stream(weights).allMatch(weight -> weight < demand);
    }

    /** Returns how many units of the first row one weight is. */
    public double unit() {
      return unit;
    }

    /** Returns another quota on the same weights. */
    public Row demanding(long amount) {
      return new Row(members, weights, amount);
    }

    /** Returns the same condition on the optional nodes, in the smallest numbers. */
    private Row simplified(boolean[] required) {
      long rest = demand;
      for (int i = 0; i < members.length; i++) {
        rest -= required[members[i]] ? weights[i] : 0;
      }
      int[] kept = new int[members.length];
      long[] keptWeights = new long[members.length];
      int count = 0;
      long divisor = 0;
      for (int i = 0; i < members.length && rest > 0; i++) {
        if (!required[members[i]] && weights[i] > 0) {
          kept[count] = members[i];
          keptWeights[count++] = weights[i];
          divisor = weights[i] < rest ? gcd(divisor, weights[i]) : divisor;
        }
      }
      divisor = divisor == 0 ? Math.max(1, rest) : divisor;
      long smallDemand = Math.floorDiv(rest + divisor - 1, divisor);
      for (int i = 0; i < count; i++) {
        keptWeights[i] = keptWeights[i] >= rest ? smallDemand : keptWeights[i] / divisor;
      }
      return new Row(
          Arrays.copyOf(kept, count),
          Arrays.copyOf(keptWeights, count),
          smallDemand,
          source,
          unit * (double) divisor);
    }
  }

  public final Row[] rows;

  /** Node {@code v} has the entries {@code first[v]} up to {@code first[v + 1]}. */
  public final int[] first;

  public final int[] rowOf;
  public final long[] weightOf;

  Quotas(List<Row> given, boolean[] required) {
    rows =
        given.stream()
            .map(row -> row.simplified(required))
            .filter(row -> row.demand > 0)
            .toArray(Row[]::new);
    first = new int[required.length + 1];
    for (Row row : rows) {
      for (int member : row.members) {
        first[member + 1]++;
      }
    }
    for (int v = 0; v < required.length; v++) {
      first[v + 1] += first[v];
    }
    rowOf = new int[first[required.length]];
    weightOf = new long[rowOf.length];
    int[] next = first.clone();
    for (int q = 0; q < rows.length; q++) {
      for (int i = 0; i < rows[q].members.length; i++) {
        int entry = next[rows[q].members[i]]++;
        rowOf[entry] = q;
        weightOf[entry] = rows[q].weights[i];
      }
    }
  }

  public int count() {
    return rows.length;
  }

  public boolean carries(int node) {
    return first[node] < first[node + 1];
  }

  public long weight(int node, int row) {
    for (int entry = first[node]; entry < first[node + 1]; entry++) {
      if (rowOf[entry] == row) {
        return weightOf[entry];
      }
    }
    return 0;
  }

  /** Returns a node's weights at these prices, one for each row. */
  public double worth(int node, double[] prices) {
    double worth = 0;
    for (int entry = first[node]; entry < first[node + 1]; entry++) {
      worth += prices[rowOf[entry]] * weightOf[entry];
    }
    return worth;
  }

  /** Returns the prices that the rows of a larger network have, for those that are left here. */
  public double[] pricesFrom(Quotas larger, double[] prices) {
    double[] kept = new double[rows.length];
    for (int q = 0, old = 0; q < rows.length; q++, old++) {
      while (larger.rows[old].source != rows[q].source) {
        old++;
      }
      kept[q] = prices[old] * rows[q].unit / larger.rows[old].unit;
    }
    return kept;
  }

  /** Returns for each row what the chosen nodes collect beyond its demand. */
  public long[] surplus(boolean[] chosen) {
    long[] surplus = new long[rows.length];
    for (int q = 0; q < rows.length; q++) {
      Row row = rows[q];
      surplus[q] = -row.demand;
      for (int i = 0; i < row.members.length; i++) {
        surplus[q] += chosen[row.members[i]] ? row.weights[i] : 0;
      }
    }
    return surplus;
  }

  /** Adds a node's weights to a surplus, or with a sign of -1 takes them away. */
  public void count(int node, int sign, long[] surplus) {
    for (int entry = first[node]; entry < first[node + 1]; entry++) {
      surplus[rowOf[entry]] += sign * weightOf[entry];
    }
  }

  public boolean areMetBy(boolean[] chosen) {
    return Arrays.stream(surplus(chosen)).allMatch(surplus -> surplus >= 0);
  }

  public static long gcd(long first, long second) {
    return second == 0 ? Math.abs(first) : gcd(second, first % second);
  }
}
