package org.pcst.compiler.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.monitor.logging.DefaultLog;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.build.BuildContext;
import org.codehaus.plexus.logging.Logger;
import org.codehaus.plexus.logging.console.ConsoleLogger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.model.ModelData;
import org.pcst.runtime.internal.report.RuleList;
import org.pcst.testing.Folders;

/** Drives the goal as an IDE does, through an incremental build context. */
class CompileMojoTest {
  private static final String GRAPH =
      "SECTION Graph\nNodes 2\nE 1 2 %s\nEND\nSECTION Terminals\nT 1\nT 2\nEND\n";

  @TempDir Path base;

  private final Map<Path, List<String>> markers = new HashMap<>();
  private final Set<Path> changed = new HashSet<>();
  private final List<String> calls = new ArrayList<>();

  @Test
  void markersAppearAndClear() throws Exception {
    Path model = edit("plan.pcst", "root r\nnode depot\nedge r -- depto cost 2\n");
    assertThatThrownBy(() -> build(mojo -> {}))
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContaining("1 error");
    assertThat(markers)
        .containsExactly(
            Map.entry(model, List.of("3:11 unknown node depto (did you mean depot?)")));

    edit("plan.pcst", "root r\nnode depot\nedge r -- depot cost 2\n");
    build(mojo -> {});
    assertThat(markers).isEmpty();
    assertThat(source("Plan")).exists();
  }

  @Test
  void doesNothingWhenNothingChanged() throws Exception {
    edit("plan.pcst", "root r\n");
    build(mojo -> {});
    calls.clear();
    build(mojo -> {});
    assertThat(calls).containsOnly("isIncremental", "hasDelta");

    Files.delete(source("Plan"));
    build(mojo -> {});
    assertThat(source("Plan")).exists();
  }

  @Test
  void followsDataFilesAndMarksThem() throws Exception {
    edit("plan.pcst", "graph from \"g.stp\"\n");
    edit("g.stp", GRAPH.formatted(4));
    build(mojo -> {});
    Path graph = edit("g.stp", GRAPH.formatted("four"));
    assertThatThrownBy(() -> build(mojo -> {})).isInstanceOf(MojoFailureException.class);
    assertThat(markers).containsOnlyKeys(graph);
    assertThat(firstCost()).as("a failed build loses nothing").isEqualTo(4);

    edit("g.stp", GRAPH.formatted(9));
    build(mojo -> {});
    assertThat(markers).isEmpty();
    assertThat(firstCost()).isEqualTo(9);
  }

  @Test
  void marksAFaultInAMapOnTheLineThatNamesIt() throws Exception {
    Path model = edit("plan.pcst", "root A\nnodes from \"t.geojson\"\n");
    edit(
        "t.geojson",
        """
        {"type": "FeatureCollection", "features": [{"type": "Feature",
          "properties": {"id": "A", "penalty": "many"},
          "geometry": {"type": "Point", "coordinates": [10, 36]}}]}
        """);
    assertThatThrownBy(() -> build(mojo -> {})).isInstanceOf(MojoFailureException.class);
    assertThat(markers).containsOnlyKeys(model);
    assertThat(markers.get(model))
        .singleElement()
        .asString()
        .startsWith("2:12 feature 1 of t.geojson: expected a number");
  }

  @Test
  void keepsAPlannersRulesAndMarksTheirTables() throws Exception {
    edit(
        "plan.pcst",
        "root r\nbudget 7\nedges from \"t.csv\" { required = due, forbidden = shut }\n");
    Path table = edit("t.csv", "from,to,cost,due,shut\nr,a,4,yes,yes\n");
    assertThatThrownBy(() -> build(mojo -> {})).isInstanceOf(MojoFailureException.class);
    assertThat(markers.get(table))
        .singleElement()
        .asString()
        .startsWith("2:1 edge r -- a is forbidden");

    edit("t.csv", "from,to,cost,due,shut\nr,a,4,yes,no\n");
    build(mojo -> {});
    assertThat(RuleList.of(compiled())).containsExactly("budget 7", "1 required link");
  }

  @Test
  void givesEachParamToTheModelsThatDeclareIt() throws Exception {
    edit("plan.pcst", "param price = 1\nroot r\nnode a\nedge r -- a cost price\n");
    edit("other.pcst", "root r\n");
    assertThatThrownBy(() -> build(mojo -> mojo.params = Map.of("prize", "6")))
        .hasMessageContaining("No model has the param prize");
    build(mojo -> mojo.params = Map.of("price", "6"));
    assertThat(firstCost()).isEqualTo(6);
  }

  @Test
  void deletesOnlyItsOwnStaleFiles() throws Exception {
    Path model = edit("plan.pcst", "root r\n");
    build(mojo -> {});
    Files.writeString(source("Handwritten"), "class Handwritten {}");
    Files.move(model, model.resolveSibling("route.pcst"));
    build(mojo -> {});
    assertThat(Folders.list(source("Plan").getParent(), "*"))
        .containsExactly(source("Handwritten"), source("Route"));
  }

  @Test
  void writesNothingOfTheMachineIntoItsFiles() throws Exception {
    edit("plan.pcst", "root r\nnode a required\nedge r -- a cost 1\n");
    build(mojo -> {});
    for (Path file : List.of(source("Plan"), base.resolve("target/resources/Plan.pcstdata"))) {
      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
          .doesNotContain(base.getFileName().toString());
    }
  }

  @Test
  void followsConcertOntoTheClassPathAndOffIt() throws Exception {
    Path concert = base.resolve("concert");
    Files.createFile(
        Files.createDirectories(concert.resolve("ilog/cplex")).resolve("IloCplex.class"));
    edit("plan.pcst", "root r\nsolve with EDCF on cplex\n");
    build(mojo -> {});
    assertThat(source("Plan")).content().contains(".on(Solver.CPLEX)").doesNotContain("ilog");

    build(dependingOn(concert, Artifact.SCOPE_PROVIDED));
    assertThat(source("Plan")).content().contains("import ilog.cplex.IloCplex;");
    calls.clear();
    build(dependingOn(concert, Artifact.SCOPE_PROVIDED));
    assertThat(calls).containsOnly("isIncremental", "hasDelta");

    // An IDE resolves every scope at once.
    build(dependingOn(concert, Artifact.SCOPE_TEST));
    assertThat(source("Plan")).content().doesNotContain("ilog");
  }

  private static Consumer<CompileMojo> dependingOn(Path classes, String scope) {
    DefaultArtifactHandler handler = new DefaultArtifactHandler("jar");
    handler.setAddedToClasspath(true);
    Artifact artifact =
        new DefaultArtifact("com.ibm.ilog", "cplex", "22.1", scope, "jar", "", handler);
    artifact.setFile(classes.toFile());
    return mojo -> mojo.project.setArtifacts(Set.of(artifact));
  }

  private int firstCost() throws IOException {
    return compiled().edges().get(0).cost().intValueExact();
  }

  private Problem compiled() throws IOException {
    try (InputStream in = Files.newInputStream(base.resolve("target/resources/Plan.pcstdata"))) {
      return ModelData.read(in).problem();
    }
  }

  private Path source(String name) {
    return base.resolve("target/sources/" + name + ".java");
  }

  private Path edit(String name, String text) throws IOException {
    Path file = Files.createDirectories(base.resolve("models")).resolve(name);
    changed.add(file);
    return Files.writeString(file, text);
  }

  private void build(Consumer<CompileMojo> configuration) throws Exception {
    MavenProject project = new MavenProject();
    project.setFile(Files.writeString(base.resolve("pom.xml"), "").toFile());
    project.getBuild().setDirectory(base.resolve("target").toString());
    project.getBuild().setOutputDirectory(base.resolve("target/classes").toString());
    CompileMojo mojo = new CompileMojo(context());
    mojo.setLog(new DefaultLog(new ConsoleLogger(Logger.LEVEL_DISABLED, "test")));
    mojo.project = project;
    mojo.executionId = "default";
    mojo.sourceDirectory = base.resolve("models").toFile();
    mojo.outputDirectory = base.resolve("target/sources").toFile();
    mojo.resourceDirectory = base.resolve("target/resources").toFile();
    configuration.accept(mojo);
    try {
      mojo.execute();
    } finally {
      changed.clear();
    }
  }

  private BuildContext context() {
    return (BuildContext)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {BuildContext.class},
            (proxy, method, arguments) -> {
              calls.add(method.getName());
              Path file = arguments == null ? null : ((File) arguments[0]).toPath();
              return switch (method.getName()) {
                case "isIncremental" -> true;
                case "hasDelta" -> changed.contains(file);
                case "removeMessages" -> markers.remove(file);
                case "addMessage" ->
                    markers
                        .computeIfAbsent(file, unused -> new ArrayList<>())
                        .add(arguments[1] + ":" + arguments[2] + " " + arguments[3]);
                default -> null;
              };
            });
  }
}
