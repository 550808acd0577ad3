package org.pcst.compiler.internal.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.maven.project.MavenProject;
import org.pcst.runtime.internal.AtomicFiles;

/**
 * What one execution read and wrote last time. Only files listed here are ever deleted. Paths are
 * relative to the project, so a copied project does not reach into its original.
 */
final class Manifest {
  private static final String CLAIMED = Manifest.class.getName();

  private final MavenProject project;
  private final Path base;
  private final Path file;
  private final Map<String, Set<Path>> entries = new TreeMap<>();
  private List<Path> claimed = List.of();

  Manifest(MavenProject project, String executionId) throws IOException {
    this.project = project;
    base = project.getBasedir().toPath().toAbsolutePath().normalize();
    file =
        Path.of(
            project.getBuild().getDirectory(),
            "pcst",
            URLEncoder.encode(executionId, UTF_8) + ".manifest");
    if (Files.exists(file)) {
      for (String line : new String(Files.readAllBytes(file), UTF_8).lines().toList()) {
        String[] parts = line.split(" ", 2);
        if (parts.length == 2) {
          paths(parts[0]).add(base.resolve(parts[1]).normalize());
        }
      }
    }
  }

  /** Returns whether the last run succeeded, and none of its files has changed since. */
  boolean isCurrent(List<Path> models, Predicate<File> changed) {
    return !paths("complete").isEmpty()
        && paths("model").equals(absolute(models))
        && paths("input").stream()
            .noneMatch(input -> changed.test(input.toFile()) || !Files.exists(input))
        && paths("output").stream().allMatch(Files::exists);
  }

  /** Returns whether Concert is where it was, or absent as it was. Looks only if a class cares. */
  boolean hasSameConcert(Supplier<Optional<Path>> concert) {
    return paths("onCplex").isEmpty()
        || paths("concert").equals(absolute(concert.get().stream().toList()));
  }

  /** Notes the models whose classes depend on Concert's presence, and where it was found. */
  void recordConcert(List<Path> onCplex, Optional<Path> concert) {
    entries.put("onCplex", absolute(onCplex));
    entries.put("concert", absolute(concert.stream().toList()));
  }

  void recordInputs(List<Path> models, List<Path> inputs) throws IOException {
    entries.put("model", absolute(models));
    entries.put("input", absolute(inputs));
    if (project.getFile() != null) {
      paths("input").addAll(absolute(List.of(project.getFile().toPath())));
    }
    entries.remove("complete");
    save();
  }

  /**
   * Records the files about to be written, and returns the earlier ones that no execution of this
   * build has asked for.
   */
  Set<Path> claim(List<Path> outputs) throws IOException {
    claimed = outputs;
    paths("output").addAll(outputs);
    save();
    outputs.forEach(output -> project.setContextValue(CLAIMED + output, file));
    Set<Path> stale = new TreeSet<>(paths("output"));
    outputs.forEach(stale::remove);
    stale.removeIf(
        output ->
            !file.equals(
                Objects.requireNonNullElse(project.getContextValue(CLAIMED + output), file)));
    return stale;
  }

  void complete() throws IOException {
    entries.put("output", new TreeSet<>(claimed));
    paths("complete").add(base);
    save();
  }

  private Set<Path> paths(String kind) {
    return entries.computeIfAbsent(kind, unused -> new TreeSet<>());
  }

  private static Set<Path> absolute(List<Path> paths) {
    return paths.stream()
        .map(path -> path.toAbsolutePath().normalize())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private void save() throws IOException {
    StringBuilder text = new StringBuilder();
    entries.forEach(
        (kind, paths) ->
            paths.forEach(
                path ->
                    text.append(kind)
                        .append(' ')
                        .append(
                            Objects.equals(path.getRoot(), base.getRoot())
                                ? base.relativize(path)
                                : path)
                        .append('\n')));
    AtomicFiles.update(file, text.toString().getBytes(UTF_8));
  }
}
