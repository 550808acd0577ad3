package org.pcst.compiler.internal.lsp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** Every place where a model mentions something by name. It needs the syntax alone. */
final class Symbols {
  enum Role {
    PARAM,
    VARIABLE,
    CLUSTER,
    NODE,
    METHOD
  }

  record Mention(Role role, String name, Span span, boolean declares) {
    boolean namesSameAs(Mention other) {
      return role == other.role
          && (role == Role.METHOD ? name.equalsIgnoreCase(other.name) : name.equals(other.name));
    }
  }

  private final List<Mention> mentions = new ArrayList<>();
  private final Map<Role, Set<String>> declared = new EnumMap<>(Role.class);

  Symbols(ModelSyntax syntax) {
    syntax.statements().forEach(this::declare);
    syntax.statements().forEach(this::use);
    mentions.sort(Comparator.comparingInt(mention -> mention.span().start()));
  }

  Set<String> declared(Role role) {
    return declared.getOrDefault(role, Set.of());
  }

  Optional<Mention> at(int offset) {
    return mentions.stream()
        .filter(one -> one.span().start() <= offset && offset <= one.span().end())
        .findFirst();
  }

  List<Mention> sameAs(Mention mention) {
    return mentions.stream().filter(mention::namesSameAs).toList();
  }

  private void declare(Statement statement) {
    if (statement instanceof Statement.Parameter line) {
      add(Role.PARAM, line.name(), true);
    } else if (statement instanceof Statement.NodeLine line) {
      add(Role.NODE, line.name(), true);
    } else if (statement instanceof Statement.ClusterLine line) {
      add(Role.CLUSTER, line.name(), true);
    } else if (statement instanceof Statement.VariableLine line) {
      add(Role.VARIABLE, line.name(), true);
    } else if (statement instanceof Statement.FormulationBlock block) {
      add(Role.METHOD, block.name(), true);
      block.members().forEach(this::declare);
    } else if (statement instanceof Statement.Broken line && line.name() != null) {
      Optional.ofNullable(
              Map.of(
                      "param",
                      Role.PARAM,
                      "node",
                      Role.NODE,
                      "cluster",
                      Role.CLUSTER,
                      "var",
                      Role.VARIABLE)
                  .get(line.keyword()))
          .ifPresent(role -> add(role, requireNonNull(line.name()), true));
    }
  }

  private void use(Statement statement) {
    if (statement instanceof Statement.Root line) {
      add(Role.NODE, line.name(), false);
    } else if (statement instanceof Statement.EdgeLine line) {
      add(Role.NODE, line.from(), false);
      add(Role.NODE, line.to(), false);
    } else if (statement instanceof Statement.ClusterLine line) {
      line.members().forEach(member -> add(Role.NODE, member, false));
    } else if (statement instanceof Statement.Solve line) {
      add(Role.METHOD, line.method(), false);
    } else if (statement instanceof Statement.FormulationBlock block) {
      Optional.ofNullable(block.parent()).ifPresent(parent -> add(Role.METHOD, parent, false));
      block.members().forEach(this::use);
    }
    boolean algebra =
        statement instanceof Statement.VariableLine
            || statement instanceof Statement.ConstraintLine
            || statement instanceof Statement.TotalCost;
    List<Expression.Binding> domain =
        statement instanceof Statement.VariableLine variable
            ? variable.domain()
            : statement instanceof Statement.ConstraintLine constraint
                ? constraint.domain()
                : List.of();
    Set<String> indices = bind(domain, Set.of());
    Stream.concat(domain.stream().flatMap(Expression.Binding::parts), expressionsOf(statement))
        .forEach(expression -> use(expression, indices, algebra));
  }

  private void use(Expression expression, Set<String> indices, boolean algebra) {
    if (expression instanceof Expression.Reference reference
        && !indices.contains(reference.name())) {
      (algebra
              ? Stream.of(Role.PARAM, Role.VARIABLE, Role.CLUSTER, Role.NODE)
              : Stream.of(Role.PARAM))
          .filter(role -> declared(role).contains(reference.name()))
          .findFirst()
          .ifPresent(role -> add(role, new Name(reference.name(), reference.span()), false));
    } else if (algebra && expression instanceof Expression.Text text) {
      add(
          declared(Role.CLUSTER).contains(text.value())
                  && !declared(Role.NODE).contains(text.value())
              ? Role.CLUSTER
              : Role.NODE,
          new Name(text.value(), text.span()),
          false);
    } else if (expression instanceof Expression.Subscript subscript) {
      add(Role.VARIABLE, subscript.name(), false);
    } else if (expression instanceof Expression.Listed list) {
      list.names().forEach(name -> add(Role.NODE, name, false));
    }
    Set<String> inner =
        expression instanceof Expression.Sum sum ? bind(sum.domain(), indices) : indices;
    expression.children().forEach(child -> use(child, inner, algebra));
  }

  private static Set<String> bind(List<Expression.Binding> domain, Set<String> outer) {
    return domain.isEmpty()
        ? outer
        : Stream.concat(
                outer.stream(),
                domain.stream().flatMap(binding -> binding.indices().stream()).map(Name::text))
            .collect(Collectors.toSet());
  }

  private static Stream<Expression> expressionsOf(Statement statement) {
    if (statement instanceof Statement.EdgeLine line) {
      return Stream.of(line.cost());
    } else if (statement instanceof Statement.NodeLine line) {
      return valuesOf(line.attributes());
    } else if (statement instanceof Statement.Parameter line) {
      return Stream.of(line.value());
    } else if (statement instanceof Statement.ClusterLine line) {
      return Stream.ofNullable(line.quota()).map(Statement.QuotaLine::amount);
    } else if (statement instanceof Statement.QuotaLine line) {
      return Stream.of(line.amount());
    } else if (statement instanceof Statement.NodeTable line) {
      return line.fields().stream().map(Statement.Setting::value);
    } else if (statement instanceof Statement.EdgeTable line) {
      return line.fields().stream().map(Statement.Setting::value);
    } else if (statement instanceof Statement.EdgeRule line) {
      return Stream.concat(Stream.ofNullable(line.nearest()), Stream.of(line.cost()));
    } else if (statement instanceof Statement.EachNode line) {
      return valuesOf(line.attributes());
    } else if (statement instanceof Statement.EachCluster line) {
      return Stream.of(line.quota().amount());
    } else if (statement instanceof Statement.Seed line) {
      return Stream.of(line.value());
    } else if (statement instanceof Statement.Solve line) {
      return line.settings().stream().map(Statement.Setting::value);
    } else if (statement instanceof Statement.VariableLine line) {
      return valuesOf(line.traits());
    } else if (statement instanceof Statement.ConstraintLine line) {
      return Stream.concat(Stream.ofNullable(line.condition()), Stream.of(line.relation()));
    }
    return statement instanceof Statement.TotalCost line ? Stream.of(line.value()) : Stream.empty();
  }

  private static Stream<Expression> valuesOf(List<Statement.Attribute> attributes) {
    return attributes.stream().flatMap(attribute -> attribute.values().stream());
  }

  private void add(Role role, Name name, boolean declares) {
    mentions.add(new Mention(role, name.text(), name.span(), declares));
    if (declares) {
      declared.computeIfAbsent(role, unused -> new LinkedHashSet<>()).add(name.text());
    }
  }
}
