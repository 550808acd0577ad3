package org.pcst.compiler.internal.symbols;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.names.Symbol.Kind;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Formulations;
import org.pcst.compiler.internal.typing.Vocabulary;

/**
 * Lists a model's names. It has no scopes: either the grammar allows one kind of thing at a place,
 * as at an edge's end, or the stage that checked the place has recorded what it found.
 */
final class MentionFinder {
  private final Vocabulary model;
  private final Formulations formulations;
  private final List<Mention> mentions = new ArrayList<>();
  private final Set<String> nodesWithALine = new HashSet<>();

  private MentionFinder(Vocabulary model, Formulations formulations) {
    this.model = model;
    this.formulations = formulations;
  }

  /** Returns the mentions in the order of the text. */
  static List<Mention> find(ModelSyntax syntax, Vocabulary model, Formulations formulations) {
    MentionFinder finder = new MentionFinder(model, formulations);
    syntax
        .all(Statement.NodeLine.class)
        .forEach(line -> finder.nodesWithALine.add(line.name().text()));
    syntax.statements().forEach(finder::visit);
    finder.mentions.sort(Comparator.comparingInt(mention -> mention.span().start()));
    return finder.mentions;
  }

  private void visit(Statement statement) {
    if (statement instanceof Statement.EdgeLine line) {
      add(Kind.NODE, line.from(), false);
      add(Kind.NODE, line.to(), false);
    } else if (statement instanceof Statement.LinkLine line) {
      add(Kind.NODE, line.from(), false);
      add(Kind.NODE, line.to(), false);
    } else if (statement instanceof Statement.DataLine line) {
      add(Kind.DATA, line.name(), true);
    } else if (statement instanceof Statement.NodeLine line) {
      add(Kind.NODE, line.name(), true);
    } else if (statement instanceof Statement.Root line) {
      root(line.name());
    } else if (statement instanceof Statement.Parameter line) {
      add(Kind.PARAM, line.name(), true);
    } else if (statement instanceof Statement.ClusterLine line) {
      add(Kind.CLUSTER, line.name(), true);
      line.members().forEach(member -> add(Kind.NODE, member, false));
    } else if (statement instanceof Statement.Solve line) {
      method(line.method());
    } else if (statement instanceof Statement.FormulationBlock block) {
      declare(Kind.METHOD, block.name());
      Optional.ofNullable(block.parent()).ifPresent(this::recorded);
      block.members().forEach(this::visit);
    } else if (statement instanceof Statement.VariableLine line) {
      declare(Kind.VARIABLE, line.name());
      bind(line.domain());
    } else if (statement instanceof Statement.ConstraintLine line) {
      bind(line.domain());
    } else if (statement instanceof Statement.Definition line) {
      declare(line.isSet() ? Kind.SET : Kind.PARAM, line.name());
      bind(line.domain());
    } else if (statement instanceof Statement.Broken line && line.name() != null) {
      broken(line.keyword(), line.name());
    }
    Formulas.measures(statement)
        .filter(word -> model.graph().data().isDeclared(word.text()))
        .forEach(word -> add(Kind.DATA, word, false));
    Formulas.constants(statement).forEach(this::constant);
    Formulas.algebra(statement).forEach(this::algebra);
  }

  private void root(Name name) {
    add(
        Kind.NODE,
        name,
        !nodesWithALine.contains(name.text())
            && model.graph().draft().origin(name.text()).equals(Optional.of(name.span())));
  }

  private void method(Name name) {
    Symbol symbol =
        formulations
            .find(name.text())
            .map(block -> Symbol.declaredBy(Kind.METHOD, block.name()))
            .orElse(Symbol.of(Kind.METHOD, name.text()));
    mentions.add(new Mention(symbol, name.span(), false));
  }

  private void broken(String keyword, Name name) {
    switch (keyword) {
      case "param" -> add(Kind.PARAM, name, true);
      case "node" -> add(Kind.NODE, name, true);
      case "root" -> root(name);
      case "cluster" -> add(Kind.CLUSTER, name, true);
      case "data" -> add(Kind.DATA, name, true);
      case "var" -> declare(Kind.VARIABLE, name);
      case "set" -> declare(Kind.SET, name);
      default -> {}
    }
  }

  /** Outside algebra, only a table puts other names before the params. */
  private void constant(Expression expression) {
    Symbol symbol = model.resolutions().at(expression.span()).orElse(null);
    if (expression instanceof Expression.Reference word) {
      Kind kind =
          model.parameters().names().contains(word.name())
              ? Kind.PARAM
              : model.graph().data().isDeclared(word.name()) && !word.name().equals("distance")
                  ? Kind.DATA
                  : Kind.BUILT_IN;
      mentions.add(
          new Mention(symbol == null ? Symbol.of(kind, word.name()) : symbol, word.span(), false));
    } else if (expression instanceof Expression.Text && symbol != null) {
      mentions.add(new Mention(symbol, expression.span(), false));
    }
    expression.children().forEach(this::constant);
  }

  private void algebra(Expression expression) {
    if (expression instanceof Expression.Reference word) {
      recorded(new Name(word.name(), word.span()));
    } else if (expression instanceof Expression.Text text) {
      recorded(new Name(text.value(), text.span()));
    } else if (expression instanceof Expression.Literal number
        && model.resolutions().at(number.span()).isPresent()) {
      recorded(new Name(number.span().text(), number.span()));
    } else if (expression instanceof Expression.Subscript subscript) {
      recorded(subscript.name());
    } else if (expression instanceof Expression.Sum sum) {
      bind(sum.domain());
    } else if (expression instanceof Expression.Chosen set) {
      bind(set.domain());
    }
    expression.children().forEach(this::algebra);
  }

  private void bind(List<Expression.Binding> domain) {
    domain.forEach(binding -> binding.indices().forEach(index -> declare(Kind.INDEX, index)));
  }

  private void recorded(Name name) {
    Symbol symbol =
        model.resolutions().at(name.span()).orElse(Symbol.of(Kind.UNKNOWN, name.text()));
    mentions.add(new Mention(symbol, name.span(), false));
  }

  private void declare(Kind kind, Name name) {
    mentions.add(new Mention(Symbol.declaredBy(kind, name), name.span(), true));
  }

  private void add(Kind kind, Name name, boolean declares) {
    mentions.add(new Mention(Symbol.of(kind, name.text()), name.span(), declares));
  }
}
