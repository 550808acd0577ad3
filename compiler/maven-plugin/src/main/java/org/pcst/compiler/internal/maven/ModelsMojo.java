package org.pcst.compiler.internal.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.util.DirectoryScanner;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.ModelCompiler;
import org.pcst.compiler.internal.source.SourceFiles;

/** What every goal needs: which models, and what to override in them. */
abstract class ModelsMojo extends AbstractMojo {
  private static final String PARAM_PREFIX = "pcst.param.";

  /** The folder of the models. A model's sub-folder gives its package. */
  @Parameter(property = "pcst.sourceDirectory", defaultValue = "${project.basedir}/src/main/pcst")
  File sourceDirectory;

  /** Patterns of the files to take. By default, every .pcst file. */
  @Parameter(property = "pcst.includes")
  List<String> includes = List.of();

  /** Patterns of the files to leave out. */
  @Parameter(property = "pcst.excludes")
  List<String> excludes = List.of();

  /** Values for params, each used by the models that declare it. Also -Dpcst.param.NAME=VALUE. */
  @Parameter Map<String, String> params = Map.of();

  /** What would follow "solve with", in place of each model's own method. */
  @Parameter(property = "pcst.with")
  @Nullable String with;

  /** The solver, in place of each model's own. */
  @Parameter(property = "pcst.on")
  @Nullable String on;

  /** Whether to do nothing. */
  @Parameter(property = "pcst.skip", defaultValue = "false")
  boolean skip;

  @Parameter(defaultValue = "${session}", readonly = true)
  @Nullable MavenSession session;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipping PCST");
      return;
    }
    try {
      run();
    } catch (IOException e) {
      String file = e instanceof FileSystemException system ? system.getFile() + ": " : "";
      throw new MojoExecutionException(file + SourceFiles.reason(e), e);
    }
  }

  abstract void run() throws IOException, MojoFailureException;

  /** Returns the models, by path. */
  final List<Path> models() {
    if (!sourceDirectory.isDirectory()) {
      return List.of();
    }
    DirectoryScanner scanner = new DirectoryScanner();
    scanner.setBasedir(sourceDirectory);
    scanner.setIncludes(
        includes.isEmpty() ? new String[] {"**/*.pcst"} : includes.toArray(String[]::new));
    scanner.setExcludes(excludes.toArray(String[]::new));
    scanner.addDefaultExcludes();
    scanner.scan();
    return Arrays.stream(scanner.getIncludedFiles())
        .sorted()
        .map(sourceDirectory.toPath()::resolve)
        .toList();
  }

  /** Returns the param overrides of each model, and fails if one applies to none. */
  final Map<Path, Map<String, String>> paramsByModel(List<Path> models)
      throws MojoFailureException {
    Map<String, String> given = new TreeMap<>();
    params.forEach((name, value) -> given.put(name, Objects.requireNonNullElse(value, "")));
    Set<String> unused = new TreeSet<>(given.keySet());
    Properties properties = session == null ? new Properties() : session.getUserProperties();
    for (String key : properties.stringPropertyNames()) {
      if (key.startsWith(PARAM_PREFIX)) {
        given.put(key.substring(PARAM_PREFIX.length()), properties.getProperty(key));
        unused.add(key.substring(PARAM_PREFIX.length()));
      }
    }
    Map<Path, Map<String, String>> byModel = new LinkedHashMap<>();
    Set<String> known = new TreeSet<>();
    for (Path model : models) {
      Map<String, String> own = new TreeMap<>(given);
      if (!given.isEmpty()) {
        Set<String> declared = ModelCompiler.parameterNames(model);
        known.addAll(declared);
        own.keySet().retainAll(declared);
      }
      byModel.put(model, own);
    }
    unused.removeAll(known);
    if (!unused.isEmpty() && !models.isEmpty()) {
      throw new MojoFailureException(
          "No model has the param "
              + String.join(", ", unused)
              + ". The params are: "
              + String.join(", ", known));
    }
    return byModel;
  }
}
