package org.pcst.runtime.internal.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.internal.Decimals;

/**
 * The numbers of a problem that follow from params.
 *
 * @param links every link between two nodes, if a param bears on any of them
 * @param reaches by position
 */
public record Recipe(
    List<OfNode> nodes,
    List<OfLink> links,
    List<OfQuota> quotas,
    @Nullable Formula budget,
    Map<Integer, Formula> reaches) {
  public static final Recipe NONE = new Recipe(List.of(), List.of(), List.of(), null, Map.of());

  /** A node's numbers, by the keyword or the name of the data. */
  public record OfNode(String name, Map<String, Formula> numbers) {}

  /** A link's numbers, in the same way. */
  public record OfLink(Link link, Map<String, Formula> numbers) {}

  /** A quota, by its position among the problem's demands. A share is of its members' total. */
  public record OfQuota(int position, Formula amount, boolean share) {}

  /** Returns a node with its profit, penalty, cost, opening, maxDegree or data set. */
  public static Node with(Node node, String field, BigDecimal amount) {
    return switch (field) {
      case "profit" -> node.withProfit(amount);
      case "penalty" -> node.withPenalty(amount);
      case "cost" -> node.withCost(amount);
      case "opening" -> node.withOpening(amount);
      case "maxDegree" -> node.withMaxDegree(whole(amount, "a maxDegree"));
      default -> node.withData(field, amount);
    };
  }

  static int whole(BigDecimal number, String what) {
    try {
      return number.intValueExact();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          what + " must be a whole number, not " + Decimals.text(number), e);
    }
  }
}
