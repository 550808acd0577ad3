package org.pcst.compiler.internal.graph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.GraphFile;
import org.pcst.compiler.internal.data.StpReader;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Link;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Position;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.model.Recipe;
import org.pcst.runtime.internal.model.Rule;

/** Gathers a model's nodes, edges and quotas, in the order in which they depend on each other. */
public final class GraphLoader {
  private final ModelSyntax syntax;
  private final SourceFiles files;
  private final Diagnostics diagnostics;
  private final Parameters parameters;

  private final GraphDraft draft;
  private final DeclaredData data;
  private final LimitLines limits;
  private final RulePlaces places = new RulePlaces();
  private final Tables tables;
  private final Distances distances;
  private final Map<Link, List<Position>> bends = new HashMap<>();
  private int importedNodes;
  private Objective objective = Objective.MINIMIZE_COST;
  private Map<GraphDraft.Site, Span> importedRoot = Map.of();

  public GraphLoader(
      ModelSyntax syntax,
      SourceFiles files,
      Parameters parameters,
      Resolutions resolutions,
      Diagnostics diagnostics) {
    this.syntax = syntax;
    this.files = files;
    this.parameters = parameters;

    this.diagnostics = diagnostics;

    draft = new GraphDraft(parameters.traces(), diagnostics);
    data = new DeclaredData(syntax, diagnostics);
    tables = new Tables(files, draft, data, parameters, resolutions, diagnostics);
    distances = new Distances(draft, diagnostics);
    limits = new LimitLines(data, parameters, diagnostics);
  }

  /** Takes the nodes, edges, rules and objective of an {@code .stp} or {@code .gr} file. */
  public void importGraph(@Nullable Source source) {
    GraphFile file = source == null ? null : StpReader.read(source, diagnostics);
    if (file == null) {
      draft.markIncomplete();
      return;
    }
    GraphImporter.add(file, draft, diagnostics);
    importedNodes = file.nodeCount();
    limits.read(file);
    objective = file.objective();
    if (file.root() != null) {
      Span where = file.root().span();
      importedRoot = Map.of(draft.declare(Integer.toString(file.root().node()), where), where);
    }
    if (syntax.all(Statement.Goal.class).isEmpty()) {
      places.add(Rule.OBJECTIVE, file.objectiveAt());
    }
  }

  public LoadedGraph load() {
    syntax
        .single(Statement.GraphImport.class, "the graph", diagnostics)
        .ifPresent(line -> importGraph(files.readBeside(line.path().span(), line.path().text())));
    List<TableRows> edgeTables = declareNodes();
    UnreadRules.warn(tables.opened(), diagnostics);
    NodeAttributes attributes = new NodeAttributes(draft, data, parameters, diagnostics);
    draft.ground().settle(tables.opened());
    attributes.applyBeforeLinks(syntax);
    draft.ground().bringInTheRest();
    EdgeLines edges = new EdgeLines(draft, data, parameters, distances, diagnostics);
    edges.addAll(syntax, edgeTables, !attributes.isWaiting(), files::announce);
    files.announce("building the network");
    attributes.applyAfterLinks();
    syntax
        .single(Statement.Goal.class, "the objective", diagnostics)
        .ifPresent(
            goal -> {
              objective = goal.objective();
              places.add(Rule.OBJECTIVE, goal.span());
            });
    limits.read(syntax);
    if (!diagnostics.hasErrors()) {
      limits.checkStart(draft);
      edges.warnOfBareTwins(limits.reaches());
      edges.warnOfRequiredRings();
      warnOfDoubtfulData(!edgeTables.isEmpty());
    }
    Recipes recipes = new Recipes(draft);
    Coarsening.apply(draft, data, objective, diagnostics);
    Contradictions.check(draft, limits.reaches(), diagnostics);
    Problem.Builder builder = builder();
    QuotaLines quotas =
        new QuotaLines(draft, data, parameters.evaluator(), builder, places, diagnostics);
    quotas.addAll(syntax, tables);
    Problem problem = diagnostics.hasErrors() ? null : build(builder);
    return new LoadedGraph(
        problem,
        draft,
        data,
        quotas.clusterNames(syntax),
        !draft.roots().isEmpty(),
        objective,
        places,
        draft.ground().geography(bends),
        problem == null ? Recipe.NONE : recipes.with(quotas.amounts, limits, syntax));
  }

  /**
   * Declares every node and gives it its numbers. Returns the edge tables, opened to find theirs.
   */
  private List<TableRows> declareNodes() {
    Map<String, Span> rootLines = new HashMap<>();
    NodeTables nodes = new NodeTables(syntax, draft, diagnostics);
    for (Statement statement : syntax.statements()) {
      if (statement instanceof Statement.Root line) {
        Span first = rootLines.putIfAbsent(line.name().text(), line.span());
        if (first != null) {
          diagnostics.duplicate("root " + line.name(), line.span(), first);
        }
        draft
            .roots()
            .putIfAbsent(draft.declare(line.name().text(), line.name().span()), line.span());
      } else if (statement instanceof Statement.NodeLine line) {
        draft.declare(line.name().text(), line.name().span());
      } else if (statement instanceof Statement.NodeTable line) {
        tables.open(TableKind.NODES, line.path(), line.fields()).ifPresent(nodes::apply);
      }
    }
    if (draft.roots().isEmpty()) {
      draft.roots().putAll(importedRoot);
    }
    List<TableRows> edgeTables =
        syntax.all(Statement.EdgeTable.class).stream()
            .flatMap(line -> tables.open(TableKind.EDGES, line.path(), line.fields()).stream())
            .toList();
    edgeTables.stream()
        .filter(EdgeLines::namesEnds)
        .forEach(table -> EdgeLines.declareJunctions(table, draft, diagnostics));
    for (Statement.Broken line : syntax.broken("node", "root", "graph", "nodes", "edges")) {
      if (line.name() == null || !List.of("node", "root").contains(line.keyword())) {
        draft.markIncomplete();
      } else {
        draft.declare(line.name().text(), line.name().span());
      }
    }

    return edgeTables;
  }

  /** A graph file is a benchmark, whose oddities are meant. */
  private void warnOfDoubtfulData(boolean hasEdgeTables) {
    ConnectionLints connections = new ConnectionLints(draft, diagnostics);
    connections.unlinked(
        draft.sites().stream().skip(importedNodes).toList(),
        tables.opened(),
        !syntax.all(Statement.EdgeSnap.class).isEmpty());
    if (hasEdgeTables) {
      connections.inPieces();
    }
    if (!tables.opened().isEmpty()) {
      new PositionLints(draft, diagnostics).check(tables.opened(), distances.areUsed());
    }
    if (distances.areUsed()) {
      draft.ground().warnOfStretch();
    }
    JunctionLints.check(syntax, draft, diagnostics);
  }

  private Problem.Builder builder() {
    String name =
        syntax
            .single(Statement.ModelName.class, "the model's name", diagnostics)
            .map(line -> line.name().text())
            .orElseGet(() -> Source.baseName(syntax.source().name()));

    Problem.Builder builder = Problem.builder(name).objective(objective);
    draft.sites().forEach(site -> builder.node(site.node));
    draft.roots().keySet().forEach(root -> builder.addRoot(root.node.name()));
    limits.addTo(builder, places);
    // A link with an error may be none that the runtime takes.
    if (!diagnostics.hasErrors()) {
      places.addAll(draft);
    }
    return builder;
  }

  private @Nullable Problem build(Problem.Builder builder) {
    Span start = syntax.source().span(0, 0);
    if (!syntax.statements().isEmpty()
        && syntax.statements().stream().allMatch(Statement.FormulationBlock.class::isInstance)) {
      diagnostics.report(
          Code.ONLY_FORMULATIONS,
          start,
          "this file has formulations and no graph",
          "solve a model, and name the formulation after `solve with`");
      return null;
    }
    if (draft.sites().isEmpty()) {
      diagnostics.report(
          Code.NO_NODES,
          start,
          "the model has no nodes",
          "declare them with `root` and `node`, or read them with `graph from`");
      return null;
    }
    for (LinkDraft drawn : draft.links().all()) {
      Link link = drawn.toLink();
      builder.link(link);
      if (drawn.bends().length > 0) {
        bends.putIfAbsent(link, draft.ground().positions(drawn.bends(), drawn.from()));
      }
    }
    try {
      return builder.build();
    } catch (IllegalArgumentException e) {
      Span finest =
          draft.links().all().stream()
              .filter(link -> link.cost().scale() > 0)
              .max(Comparator.comparingInt(link -> link.cost().scale()))
              .map(LinkDraft::span)
              .orElse(start);
      diagnostics.report(
          Code.OUT_OF_RANGE,
          finest,
          String.valueOf(e.getMessage()),
          "round the numbers to fewer places");
      return null;
    }
  }
}
