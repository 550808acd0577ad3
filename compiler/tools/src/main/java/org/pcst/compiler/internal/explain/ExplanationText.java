package org.pcst.compiler.internal.explain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.explain.Explanation.Decision;
import org.pcst.runtime.Link;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Status;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.model.Rule;
import org.pcst.runtime.internal.report.Summary;

/** An explanation for a planner: one sentence, and what changes in the network. */
public final class ExplanationText {
  private static final int MAX_LISTED = 6;
  private static final int MAX_PLACES = 4;

  private final Explanation answer;
  private final Model model;
  private final Solution best;
  private final String name;
  private final String goal;
  private final StringBuilder text = new StringBuilder();

  private ExplanationText(Explanation answer, Model model) {
    this.answer = answer;
    this.model = model;
    best = answer.best();
    name = Names.quote(answer.question().name());
    goal = Summary.noun(best);
  }

  /** Returns the line on the model's own solution, which comes before the explanations. */
  public static String heading(Solution best) {
    if (best.objective().isEmpty()) {
      return Summary.of(best);
    }
    return "%s: %s, %s %s%s\n"
        .formatted(
            Names.printable(best.problem().name()),
            Summary.spelling(best.status()),
            Summary.noun(best),
            number(best.objective().get()),
            stopOf(best));
  }

  public static String of(Explanation answer, Model model) {
    return new ExplanationText(answer, model).whole();
  }

  static String sentenceOf(Explanation answer, Model model) {
    return new ExplanationText(answer, model).sentence();
  }

  private String whole() {
    text.append(sentence()).append('\n');
    Solution reversed = answer.reversed();
    if (reversed == null || !answer.reason().isEmpty()) {
      return text.toString();
    }
    if (best.objective().isPresent()) {
      doubt("the model's best", best);
    }
    if (reversed.status() != Status.INFEASIBLE) {
      doubt("the best " + side(), reversed);
    }
    reversed.obstacles().stream()
        .limit(MAX_LISTED)
        .forEach(obstacle -> Summary.line(text, "because", obstacle.message()));
    reversed.conflict().ifPresent(conflict -> Summary.conflict(text, conflict));
    if (answer.difference().isPresent()) {
      changes(Changes.in(reversed, best, answer.question()), "adds", "opens", "builds");
      changes(Changes.in(best, reversed, answer.question()), "drops", "closes", "saves");
      figure("spent", Solution::spent, reversed);
      figure("profit", Solution::profit, reversed);
    }
    return text.toString();
  }

  private String sentence() {
    Decision decision = answer.decision().orElse(null);
    if (decision == null) {
      return name + " has no decision to reverse, because " + answer.reason() + ".";
    }
    if (decision == Decision.QUOTA) {
      return ofCluster();
    }
    String state = name + " is " + stateOf(decision);
    if (answer.status() == Status.INFEASIBLE) {
      return answer.reason().isEmpty()
          ? state + ", and no network " + side() + " can keep the other rules."
          : state + ", and no network can do without it, because " + answer.reason() + ".";
    }
    if (answer.objective().isEmpty()) {
      return state + "; no network " + side() + " was found, though there may be one.";
    }
    String change = (isIn() ? "leaving it out " : "connecting it ") + effect() + ".";
    int loss = loss(answer.objective().get(), best.objective().orElseThrow());
    if (Set.of(Decision.ROOT, Decision.REQUIRED, Decision.FORBIDDEN).contains(decision)) {
      return state + "; " + hedge() + change;
    }
    return state
        + (loss <= 0 ? ", but " + hedge() : isProved() ? " because " : ", and " + hedge())
        + change;
  }

  private String ofCluster() {
    if (!answer.reason().isEmpty()) {
      return "Cluster " + name + " changes nothing, because " + answer.reason() + ".";
    }
    String without = "Without the quota of cluster " + name + ", ";
    if (answer.status() == Status.INFEASIBLE) {
      return without + "the model is still infeasible.";
    }
    if (answer.objective().isEmpty()) {
      return without + "no network was found, though there may be one.";
    }
    if (best.objective().isEmpty()) {
      return without
          + "there is a network with a %s of %s.".formatted(goal, number(answer.objective().get()));
    }
    return "%s the quota of cluster %s %s."
        .formatted(isProved() ? "Dropping" : "As far as the search got, dropping", name, effect());
  }

  private String stateOf(Decision decision) {
    return switch (decision) {
      case ROOT -> "a root";
      case REQUIRED -> "required" + placeOf(Kind.REQUIRED_NODE);
      case FORBIDDEN -> "forbidden" + placeOf(Kind.FORBIDDEN);
      case OPENED -> "opened";
      case LEFT_OUT -> "left out";
      default -> "connected";
    };
  }

  private String placeOf(Kind kind) {
    return Rule.of(kind, answer.question().name())
        .placeIn(model.places())
        .map(span -> " (" + Names.printable(span.withoutFolder()) + ")")
        .orElse("");
  }

  private String effect() {
    BigDecimal difference = answer.difference().orElseThrow();
    String own = number(best.objective().orElseThrow());
    return difference.signum() == 0
        ? "would keep the %s at %s".formatted(goal, own)
        : "would %s the %s by %s, from %s to %s"
            .formatted(
                difference.signum() > 0 ? "raise" : "lower",
                goal,
                number(difference.abs()),
                own,
                number(answer.objective().orElseThrow()));
  }

  private void doubt(String subject, Solution solution) {
    if (solution.status() == Status.OPTIMAL) {
      return;
    }
    boolean maximizes = best.isMaximized();
    Optional<String> bound =
        solution
            .bound()
            .map(limit -> number(limit, maximizes ? RoundingMode.CEILING : RoundingMode.FLOOR));
    Summary.line(
        text,
        "unproved",
        subject
            + bound
                .map(limit -> " may be as " + (maximizes ? "high" : "low") + " as " + limit)
                .orElse(" has no bound")
            + stopOf(solution));
  }

  private void changes(Changes changes, String ofNodes, String ofOpenings, String ofLinks) {
    Set<String> junctions = model.geography().junctions();
    list(
        ofNodes,
        changes.nodes().stream().filter(node -> !junctions.contains(node)).map(Names::quote));
    list(ofOpenings, changes.opened().stream().map(Names::quote));
    List<Link> links = changes.links().stream().filter(link -> !link.isExisting()).toList();
    if (!links.isEmpty()) {
      // The pieces of one road share its id, and the names of junctions mean nothing to a reader.
      List<String> named =
          links.stream()
              .filter(
                  link ->
                      link.id().isPresent()
                          || !(junctions.contains(link.from()) || junctions.contains(link.to())))
              .map(
                  link ->
                      link.id()
                          .map(Names::quote)
                          .orElseGet(
                              () ->
                                  Names.quote(link.from())
                                      + (link.isOneWay() ? " -> " : " -- ")
                                      + Names.quote(link.to())))
              .distinct()
              .toList();
      Summary.line(
          text,
          ofLinks,
          (links.size() == 1 ? "1 link" : links.size() + " links")
              + " for "
              + number(links.stream().map(Link::cost).reduce(BigDecimal.ZERO, BigDecimal::add))
              + (named.isEmpty()
                  ? ""
                  : (named.size() < links.size() ? ", along " : ": ")
                      + Names.listed(named, MAX_LISTED / 2)));
    }
  }

  private void list(String label, Stream<String> names) {
    List<String> all = names.toList();
    if (!all.isEmpty()) {
      Summary.line(text, label, Names.listed(all, MAX_LISTED));
    }
  }

  private void figure(
      String label, Function<Solution, Optional<BigDecimal>> measure, Solution reversed) {
    BigDecimal before = measure.apply(best).orElseThrow();
    BigDecimal after = measure.apply(reversed).orElseThrow();
    if (before.compareTo(after) != 0) {
      Summary.line(text, label, number(after) + " instead of " + number(before));
    }
  }

  private String side() {
    return answer.question().aboutCluster()
        ? "without the quota"
        : isIn() ? "without it" : "with it";
  }

  private boolean isIn() {
    return best.nodes().contains(answer.question().name());
  }

  private boolean isProved() {
    return best.status() == Status.OPTIMAL && answer.status() == Status.OPTIMAL;
  }

  private String hedge() {
    return isProved() ? "" : "as far as the search got, ";
  }

  /** Returns the sign of how much worse one value is than another. */
  private int loss(BigDecimal value, BigDecimal other) {
    return (best.isMaximized() ? -1 : 1) * value.compareTo(other);
  }

  private static String number(BigDecimal value) {
    return number(value, RoundingMode.HALF_UP);
  }

  /** A number with many decimals comes from measured lengths, and reads better without them. */
  private static String number(BigDecimal value, RoundingMode rounding) {
    int places = (int) Math.max(2, 3 - Decimals.digitsBeforePoint(value));
    return Decimals.text(
        Decimals.normal(value).scale() > MAX_PLACES ? value.setScale(places, rounding) : value);
  }

  private static String stopOf(Solution solution) {
    return solution.stop() == Stop.FINISHED
        ? ""
        : " (stopped: " + Summary.spelling(solution.stop()) + ")";
  }
}
