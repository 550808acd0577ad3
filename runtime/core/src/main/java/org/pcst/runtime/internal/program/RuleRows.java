// Generated from models/formulations/Rules.pcst by RuleRowsTest. Edit that file, not this one.
package org.pcst.runtime.internal.program;

import java.util.Arrays;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.Variables;

/** The variables and rows of a planner's rules. */
final class RuleRows {
  final Variables<Mip.Variable> y;
  final Variables<Mip.Variable> x;
  final Variables<Mip.Variable> link;
  final Variables<Mip.Variable> via;
  final Variables<Mip.Variable> depth;

  private final Program mip;
  private final Instance data;
  private final RuleNumbers rules;

  RuleRows(
      Program mip,
      RuleNumbers rules,
      Variables<Mip.Variable> y,
      Variables<Mip.Variable> x,
      Variables<Mip.Variable> link) {
    this.mip = mip;
    this.rules = rules;
    data = mip.data();
    this.y = y;
    this.x = x;
    this.link = link;
    via = new Variables<>(data, "rule.via", "nnk", Mip.Variable.ZERO, false);
    depth = new Variables<>(data, "rule.depth", "kn", Mip.Variable.ZERO, false);
    declareVia();
    declareDepth();
    setCost();
    addOriented();
    addInDegree();
    addClosed();
    addOneLink();
    addBuilt();
    addBuiltEnd();
    addOutOfReach();
    addBudget();
    addMaxDegree();
    addLeaf();
    addLeast();
    addMost();
    addRoom();
    addOrder();
    addFed();
  }

  // var via[(i, j) in A, k in 1..choices[i, j]] binary
  private void declareVia() {
    for (Arc arc : data.arcs()) {
      int i = arc.from();
      int j = arc.to();
      for (int k : Instance.range(1, rules.choices(i, j))) {
        via.put(mip.integer(Rational.of(0), Rational.of(1), via.label(i, j, k)), i, j, k);
      }
    }
  }

  // var depth[r in 1..reaches, j in N] >= 0 <= limit[r]
  private void declareDepth() {
    for (int r : Instance.range(1, rules.reaches())) {
      for (int j : data.otherNodes()) {
        depth.put(mip.continuous(Rational.of(0), rules.limit(r), depth.label(r, j)), r, j);
      }
    }
  }

  // minimize sum((i, j) in A, k in 1..choices[i, j]) surcharge[i, j, k] * via[i, j, k] +
  //     sum((i, j) in E if pricesEdges) (cost[j, i] - cost[i, j]) * x[j, i]
  private void setCost() {
    Mip.Sum row = mip.sum();
    for (Arc arc : data.arcs()) {
      int i = arc.from();
      int j = arc.to();
      for (int k : Instance.range(1, rules.choices(i, j))) {
        row.addTerm(rules.surcharge(i, j, k), via.get(i, j, k));
      }
    }
    for (Arc edge : data.edges()) {
      int i = edge.from();
      int j = edge.to();
      if (rules.pricesEdges()) {
        row.addTerm(data.exact().cost(j, i).minus(data.exact().cost(i, j)), x.get(j, i));
      }
    }
    mip.surcharge(row);
  }

  // constraint oriented[(i, j) in E if undirected]: x[i, j] + x[j, i] == link[i, j]
  private void addOriented() {
    for (Arc edge : data.edges()) {
      int i = edge.from();
      int j = edge.to();
      if (rules.undirected()) {
        Mip.Sum row = mip.row("rule.oriented", "ee", i, j);
        row.addTerm(1, x.get(i, j));
        row.addTerm(1, x.get(j, i));
        row.addTerm(-1, link.get(i, j));
        mip.addEq(row, Rational.of(0), data.label("rule.oriented", "ee", i, j));
      }
    }
  }

  // constraint inDegree[j in N]: sum(i in pred[j]) x[i, j] == y[j]
  private void addInDegree() {
    for (int j : data.otherNodes()) {
      Mip.Sum row = mip.row("rule.inDegree", "n", j);
      for (int i : data.pred(j)) {
        row.addTerm(1, x.get(i, j));
      }
      row.addTerm(-1, y.get(j));
      mip.addEq(row, Rational.of(0), data.label("rule.inDegree", "n", j));
    }
  }

  // constraint closed[(i, j) in A if not open[i, j]]: x[i, j] == 0
  private void addClosed() {
    for (Arc arc : data.arcs()) {
      int i = arc.from();
      int j = arc.to();
      if (!rules.open(i, j)) {
        Mip.Sum row = mip.row("rule.closed", "nn", i, j);
        row.addTerm(1, x.get(i, j));
        mip.addEq(row, Rational.of(0), data.label("rule.closed", "nn", i, j));
      }
    }
  }

  // constraint oneLink[(i, j) in A if choices[i, j] > 0]:
  //     sum(k in 1..choices[i, j]) via[i, j, k] == x[i, j]
  private void addOneLink() {
    for (Arc arc : data.arcs()) {
      int i = arc.from();
      int j = arc.to();
      if (rules.choices(i, j) > 0) {
        Mip.Sum row = mip.row("rule.oneLink", "nn", i, j);
        for (int k : Instance.range(1, rules.choices(i, j))) {
          row.addTerm(1, via.get(i, j, k));
        }
        row.addTerm(-1, x.get(i, j));
        mip.addEq(row, Rational.of(0), data.label("rule.oneLink", "nn", i, j));
      }
    }
  }

  // constraint built[(i, j) in E if mustBuild[i, j]]: x[i, j] + x[j, i] == 1
  private void addBuilt() {
    for (Arc edge : data.edges()) {
      int i = edge.from();
      int j = edge.to();
      if (rules.mustBuild(i, j)) {
        Mip.Sum row = mip.row("rule.built", "ee", i, j);
        row.addTerm(1, x.get(i, j));
        row.addTerm(1, x.get(j, i));
        mip.addEq(row, Rational.of(1), data.label("rule.built", "ee", i, j));
      }
    }
  }

  // constraint builtEnd[(i, j) in E if mustBuild[i, j]]: y[i] + y[j] == 2
  private void addBuiltEnd() {
    for (Arc edge : data.edges()) {
      int i = edge.from();
      int j = edge.to();
      if (rules.mustBuild(i, j)) {
        Mip.Sum row = mip.row("rule.builtEnd", "ee", i, j);
        row.addTerm(1, y.get(i));
        row.addTerm(1, y.get(j));
        mip.addEq(row, Rational.of(2), data.label("rule.builtEnd", "ee", i, j));
      }
    }
  }

  // constraint outOfReach if stranded: y[root] == 0
  private void addOutOfReach() {
    if (rules.stranded()) {
      Mip.Sum row = mip.row("rule.outOfReach", "");
      row.addTerm(1, y.get(data.root()));
      mip.addEq(row, Rational.of(0), "rule.outOfReach");
    }
  }

  // constraint budget if budgeted:
  //     sum((i, j) in A if open[i, j]) cost[i, j] * x[i, j] + sum(j in V) cost[j] * y[j] +
  //     sum((i, j) in A, k in 1..choices[i, j]) surcharge[i, j, k] * via[i, j, k] <= budget
  private void addBudget() {
    if (rules.budgeted()) {
      Mip.Sum row = mip.row("rule.budget", "");
      for (Arc arc : data.arcs()) {
        int i = arc.from();
        int j = arc.to();
        if (rules.open(i, j)) {
          row.addTerm(data.exact().cost(i, j), x.get(i, j));
        }
      }
      for (int j : data.nodes()) {
        row.addTerm(data.exact().cost(j), y.get(j));
      }
      for (Arc arc : data.arcs()) {
        int i = arc.from();
        int j = arc.to();
        for (int k : Instance.range(1, rules.choices(i, j))) {
          row.addTerm(rules.surcharge(i, j, k), via.get(i, j, k));
        }
      }
      mip.addLe(row, rules.budget(), "rule.budget");
    }
  }

  // constraint maxDegree[j in V if capped[j]]:
  //     sum(i in pred[j] if not artificial[i]) x[i, j] + sum(k in succ[j]) x[j, k] <=
  //     maxDegree[j] * y[j]
  private void addMaxDegree() {
    for (int j : data.nodes()) {
      if (rules.capped(j)) {
        Mip.Sum row = mip.row("rule.maxDegree", "n", j);
        for (int i : data.pred(j)) {
          if (!rules.artificial(i)) {
            row.addTerm(1, x.get(i, j));
          }
        }
        for (int k : data.succ(j)) {
          row.addTerm(1, x.get(j, k));
        }
        row.addTerm(-rules.maxDegree(j), y.get(j));
        mip.addLe(row, Rational.of(0), data.label("rule.maxDegree", "n", j));
      }
    }
  }

  // constraint leaf[(j, k) in A if leaf[j] and open[j, k]]: x[j, k] <= x[root, j]
  private void addLeaf() {
    for (Arc arc : data.arcs()) {
      int j = arc.from();
      int k = arc.to();
      if (rules.leaf(j) && rules.open(j, k)) {
        Mip.Sum row = mip.row("rule.leaf", "nn", j, k);
        row.addTerm(1, x.get(j, k));
        row.addTerm(-1, x.get(data.root(), j));
        mip.addLe(row, Rational.of(0), data.label("rule.leaf", "nn", j, k));
      }
    }
  }

  // constraint least[r in 1..reaches, j in N]:
  //     sum(i in pred[j] if open[i, j]) (
  //       (nearest[r, i] + length[r, i, j]) * x[i, j] +
  //       sum(k in 1..choices[i, j]) detour[r, i, j, k] * via[i, j, k]) <= depth[r, j]
  private void addLeast() {
    for (int r : Instance.range(1, rules.reaches())) {
      for (int j : data.otherNodes()) {
        Mip.Sum row = mip.row("rule.least", "kn", r, j);
        for (int i : data.pred(j)) {
          if (rules.open(i, j)) {
            row.addTerm(rules.nearest(r, i).plus(rules.length(r, i, j)), x.get(i, j));
            for (int k : Instance.range(1, rules.choices(i, j))) {
              row.addTerm(rules.detour(r, i, j, k), via.get(i, j, k));
            }
          }
        }
        row.addTerm(-1, depth.get(r, j));
        mip.addLe(row, Rational.of(0), data.label("rule.least", "kn", r, j));
      }
    }
  }

  // constraint most[r in 1..reaches, j in N]:
  //     depth[r, j] <= limit[r] * y[j] - (limit[r] - length[r, root, j]) * x[root, j] +
  //     sum(k in 1..choices[root, j]) detour[r, root, j, k] * via[root, j, k]
  private void addMost() {
    for (int r : Instance.range(1, rules.reaches())) {
      for (int j : data.otherNodes()) {
        Mip.Sum row = mip.row("rule.most", "kn", r, j);
        row.addTerm(1, depth.get(r, j));
        row.addTerm(rules.limit(r).negate(), y.get(j));
        row.addTerm(rules.limit(r).minus(rules.length(r, data.root(), j)), x.get(data.root(), j));
        for (int k : Instance.range(1, rules.choices(data.root(), j))) {
          row.addTerm(rules.detour(r, data.root(), j, k).negate(), via.get(data.root(), j, k));
        }
        mip.addLe(row, Rational.of(0), data.label("rule.most", "kn", r, j));
      }
    }
  }

  // constraint room[r in 1..reaches, (i, j) in A if i != root and open[i, j]]:
  //     depth[r, i] + length[r, i, j] * x[i, j] <= limit[r] * y[i]
  private void addRoom() {
    for (int r : Instance.range(1, rules.reaches())) {
      for (Arc arc : data.arcs()) {
        int i = arc.from();
        int j = arc.to();
        if (i != data.root() && rules.open(i, j)) {
          Mip.Sum row = mip.row("rule.room", "knn", r, i, j);
          row.addTerm(1, depth.get(r, i));
          row.addTerm(rules.length(r, i, j), x.get(i, j));
          row.addTerm(rules.limit(r).negate(), y.get(i));
          mip.addLe(row, Rational.of(0), data.label("rule.room", "knn", r, i, j));
        }
      }
    }
  }

  // constraint order[r in 1..reaches, (i, j) in A if i != root and open[i, j]]:
  //     depth[r, i] - depth[r, j] + (limit[r] - nearest[r, j] + length[r, i, j]) * x[i, j] +
  //     (limit[r] - nearest[r, j] - length[r, j, i]) * x[j, i] +
  //     sum(k in 1..choices[i, j]) detour[r, i, j, k] * via[i, j, k] -
  //     sum(k in 1..choices[j, i]) detour[r, j, i, k] * via[j, i, k] <=
  //     limit[r] * y[i] - nearest[r, j] * y[j]
  private void addOrder() {
    for (int r : Instance.range(1, rules.reaches())) {
      for (Arc arc : data.arcs()) {
        int i = arc.from();
        int j = arc.to();
        if (i != data.root() && rules.open(i, j)) {
          Mip.Sum row = mip.row("rule.order", "knn", r, i, j);
          row.addTerm(1, depth.get(r, i));
          row.addTerm(-1, depth.get(r, j));
          row.addTerm(
              rules.limit(r).minus(rules.nearest(r, j)).plus(rules.length(r, i, j)), x.get(i, j));
          row.addTerm(
              rules.limit(r).minus(rules.nearest(r, j)).minus(rules.length(r, j, i)), x.get(j, i));
          for (int k : Instance.range(1, rules.choices(i, j))) {
            row.addTerm(rules.detour(r, i, j, k), via.get(i, j, k));
          }
          for (int k : Instance.range(1, rules.choices(j, i))) {
            row.addTerm(rules.detour(r, j, i, k).negate(), via.get(j, i, k));
          }
          row.addTerm(rules.limit(r).negate(), y.get(i));
          row.addTerm(rules.nearest(r, j), y.get(j));
          mip.addLe(row, Rational.of(0), data.label("rule.order", "knn", r, i, j));
        }
      }
    }
  }

  // constraint fed[r in 1..reaches, j in N if sum(i in pred[j]) 1 <= 40, k in succ[j] if open[j,
  // k]]:
  //     x[j, k] <= sum(i in pred[j] if i != k and open[i, j] and
  //       nearest[r, i] + length[r, i, j] + length[r, j, k] <= limit[r]) x[i, j]
  private void addFed() {
    for (int r : Instance.range(1, rules.reaches())) {
      for (int j : data.otherNodes()) {
        if (Arrays.stream(data.pred(j))
            .mapToObj(i -> Rational.of(1))
            .reduce(Rational.ZERO, Rational::plus)
            .isAtMost(Rational.of(40))) {
          for (int k : data.succ(j)) {
            if (rules.open(j, k)) {
              Mip.Sum row = mip.row("rule.fed", "knn", r, j, k);
              row.addTerm(1, x.get(j, k));
              for (int i : data.pred(j)) {
                if (i != k
                    && rules.open(i, j)
                    && rules
                        .nearest(r, i)
                        .plus(rules.length(r, i, j))
                        .plus(rules.length(r, j, k))
                        .isAtMost(rules.limit(r))) {
                  row.addTerm(-1, x.get(i, j));
                }
              }
              mip.addLe(row, Rational.of(0), data.label("rule.fed", "knn", r, j, k));
            }
          }
        }
      }
    }
  }
}
