package org.pcst.compiler.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcst.compiler.internal.Model;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Position;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Status;

/** What a customer asks first: what a network costs, what it reaches, and how sure that is. */
final class Figures {
  private final Model model;
  private final Solution solution;
  private final Problem problem;
  private final List<Map<String, String>> cards = new ArrayList<>();

  private Figures(Model model, Solution solution) {
    this.model = model;
    this.solution = solution;
    problem = model.problem();
  }

  /** Returns cards, each with a name, a value and a note. */
  static List<Map<String, String>> of(Model model, Solution solution, Sites sites) {
    Figures figures = new Figures(model, solution);
    if (solution.objective().isPresent()) {
      figures.addCosts(solution.spent().orElseThrow(), solution.objective().get());
      figures.addReach(sites);
      figures.addCertainty();
    } else if (solution.bound().isPresent()) {
      figures.add("Bound", figures.bound(), figures.promise());
    }
    return figures.cards;
  }

  /** Returns a link's length in kilometres along its shape, or 0 if that is not known. */
  static double kilometres(Model model, Link link) {
    Optional<Position> from = model.problem().node(link.from()).position();
    Optional<Position> to = model.problem().node(link.to()).position();
    if (from.isEmpty() || to.isEmpty() || from.get().geographic() != to.get().geographic()) {
      return 0;
    }
    double length = 0;
    Position last = from.get();
    for (Position bend : model.geography().bendsFrom(link.from(), link)) {
      length += last.distanceTo(bend);
      last = bend;
    }
    return (length + last.distanceTo(to.get()))
        * (last.geographic() ? 1 : model.geography().kilometres());
  }

  private void addCosts(BigDecimal spent, BigDecimal objective) {
    List<Link> built = solution.links().stream().filter(link -> !link.isExisting()).toList();
    double length = built.stream().mapToDouble(link -> kilometres(model, link)).sum();
    int opened = solution.roots().size() - problem.roots().size();
    List<String> notes = new ArrayList<>();
    problem.budget().ifPresent(budget -> notes.add("of a budget of " + Numbers.amount(budget)));
    notes.add(
        length > 0 ? Numbers.length(length) + " of links" : Numbers.count(built.size(), "link"));
    if (problem.hasOpenings()) {
      notes.add(Numbers.count(opened, "opening"));
    }
    add("Cost to build", Numbers.amount(spent), String.join(", ", notes));
    if (solution.hasOwnObjective()) {
      add(
          "Objective",
          Numbers.amount(objective),
          "the model's own; " + (solution.isMaximized() ? "higher" : "lower") + " is better");
    } else if (problem.objective() == Objective.MAXIMIZE_NET) {
      add("Net", Numbers.amount(objective), "profit less all costs");
    } else if (problem.objective() == Objective.MINIMIZE_COST && objective.compareTo(spent) != 0) {
      add(
          "Total cost",
          Numbers.amount(objective),
          "with " + Numbers.amount(objective.subtract(spent)) + " of penalties");
    }
  }

  private void addReach(Sites sites) {
    int connected = sites.countIn(solution);
    add(
        "Sites connected",
        Numbers.count(connected),
        shareOf(BigDecimal.valueOf(connected), BigDecimal.valueOf(sites.count())));
    BigDecimal all =
        problem.nodes().stream().map(Node::profit).reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal profit = solution.profit().orElseThrow();
    boolean countsSites =
        all.compareTo(BigDecimal.valueOf(sites.count())) == 0
            && profit.compareTo(BigDecimal.valueOf(connected)) == 0;
    if (all.signum() > 0 && !countsSites) {
      add("Profit reached", Numbers.amount(profit), shareOf(profit, all));
    }
  }

  private void addCertainty() {
    if (solution.status() == Status.OPTIMAL) {
      add("How sure", "Proved best", "no network does better");
    } else if (solution.gap().orElse(1) < 1) {
      add("How sure", "Within " + Numbers.gap(solution.gap().getAsDouble()), promise());
    } else {
      add("How sure", "Not proved", "a better network may exist");
    }
  }

  private String promise() {
    if (solution.hasOwnObjective()) {
      return "no network's objective is "
          + (solution.isMaximized() ? "above " : "below ")
          + bound();
    }
    return switch (problem.objective()) {
          case MINIMIZE_COST -> "no network costs less than ";
          case MAXIMIZE_NET -> "no network nets more than ";
          case MAXIMIZE_PROFIT -> "no network reaches more than ";
        }
        + bound();
  }

  /** It is rounded so that it stays a bound. */
  private String bound() {
    return Numbers.amount(
        solution.bound().orElseThrow(),
        solution.isMaximized() ? RoundingMode.CEILING : RoundingMode.FLOOR);
  }

  private static String shareOf(BigDecimal part, BigDecimal whole) {
    return Numbers.share(part, whole) + " of " + Numbers.amount(whole);
  }

  private void add(String name, String value, String note) {
    cards.add(Map.of("name", name, "value", value, "note", note));
  }
}
