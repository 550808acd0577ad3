package org.pcst.compiler.internal.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import javax.inject.Inject;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.build.BuildContext;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.emit.CplexApi;
import org.pcst.compiler.internal.emit.GeneratedFile;
import org.pcst.compiler.internal.emit.JavaEmitter;
import org.pcst.compiler.internal.source.Diagnostics;

/**
 * Generates one Java class for each model. It always compiles, so no change is missed, and writes
 * only the files whose bytes differ, so nothing is rebuilt in vain.
 */
@Mojo(
    name = "compile",
    defaultPhase = LifecyclePhase.GENERATE_SOURCES,
    threadSafe = true,
    requiresDependencyResolution = ResolutionScope.COMPILE)
public final class CompileMojo extends CheckingMojo {
  private static final String NO_CONCERT =
      "No cplex.jar is on the compile class path, so `on cplex` calls CPLEX through its Callable Library;"
          + " add the jar as a dependency for Concert code and build(IloCplex)";

  /** Where the classes' source goes. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/pcst")
  File outputDirectory;

  /** Where the classes' data goes. */
  @Parameter(defaultValue = "${project.build.directory}/generated-resources/pcst")
  File resourceDirectory;

  /** The package that the sub-folders are added to. */
  @Parameter(property = "pcst.packageName")
  @Nullable String packageName;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true, required = true)
  String executionId;

  @Inject
  public CompileMojo(BuildContext context) {
    super(context);
  }

  @Override
  void run() throws IOException, MojoFailureException {
    addRoots();
    Manifest manifest = new Manifest(project, executionId);
    if (context.isIncremental()
        && manifest.isCurrent(models(), context::hasDelta)
        && manifest.hasSameConcert(() -> ConcertLocator.find(project))) {
      return;
    }
    List<Compilation> compilations = load();
    List<Path> onCplex =
        compilations.stream()
            .filter(one -> one.model().filter(JavaEmitter::dependsOnCplexApi).isPresent())
            .map(one -> one.inputs().get(0))
            .toList();
    Optional<Path> concert = onCplex.isEmpty() ? Optional.empty() : ConcertLocator.find(project);
    List<GeneratedFile> files =
        emit(compilations, concert.isPresent() ? CplexApi.CONCERT : CplexApi.CALLABLE_LIBRARY);
    manifest.recordConcert(onCplex, concert);
    manifest.recordInputs(
        models(), compilations.stream().flatMap(one -> one.inputs().stream()).toList());
    failOnErrors();
    if (!onCplex.isEmpty() && concert.isEmpty()) {
      getLog().info(NO_CONCERT);
    }

    List<Path> outputs = files.stream().map(file -> folderOf(file).resolve(file.path())).toList();
    for (Path stale : manifest.claim(outputs)) {
      delete(stale);
    }
    int written = 0;
    for (GeneratedFile file : files) {
      if (file.writeBelow(folderOf(file))) {
        written++;
        context.refresh(folderOf(file).resolve(file.path()).toFile());
      }
    }
    manifest.complete();
    getLog()
        .info(
            "Compiled "
                + compilations.size()
                + (compilations.size() == 1 ? " model; " : " models; ")
                + written
                + " of "
                + files.size()
                + " files changed");
  }

  private List<GeneratedFile> emit(List<Compilation> compilations, CplexApi cplexApi) {
    JavaEmitter emitter = new JavaEmitter(cplexApi);
    List<GeneratedFile> files = new ArrayList<>();
    for (Compilation compilation : compilations) {
      Path source = compilation.inputs().get(0);
      Diagnostics diagnostics = new Diagnostics();
      compilation
          .model()
          .ifPresent(model -> files.addAll(emitter.emit(model, packageOf(source), diagnostics)));
      report(diagnostics.sorted(), source);
    }
    return files;
  }

  private String packageOf(Path model) {
    StringJoiner name = new StringJoiner(".");
    if (packageName != null && !packageName.isEmpty()) {
      name.add(packageName);
    }
    Path folder = sourceDirectory.toPath().relativize(model).getParent();
    if (folder != null) {
      folder.forEach(part -> name.add(part.toString()));
    }
    return name.toString();
  }

  private Path folderOf(GeneratedFile file) {
    return (file.isSource() ? outputDirectory : resourceDirectory)
        .toPath()
        .toAbsolutePath()
        .normalize();
  }

  /** Deletes a file of ours with what the build made of it, which would else stay in the jar. */
  private void delete(Path stale) throws IOException {
    for (File root : List.of(outputDirectory, resourceDirectory)) {
      Path folder = root.toPath().toAbsolutePath().normalize();
      if (stale.startsWith(folder)) {
        String built = folder.relativize(stale).toString().replaceFirst("\\.java$", ".class");
        Files.deleteIfExists(Path.of(project.getBuild().getOutputDirectory(), built));
      }
    }
    Files.deleteIfExists(stale);
    context.refresh(stale.toFile());
  }

  private void addRoots() {
    project.addCompileSourceRoot(outputDirectory.getPath());
    if (project.getResources().stream()
        .noneMatch(resource -> resourceDirectory.getPath().equals(resource.getDirectory()))) {
      Resource resource = new Resource();
      resource.setDirectory(resourceDirectory.getPath());
      project.addResource(resource);
    }
  }
}
