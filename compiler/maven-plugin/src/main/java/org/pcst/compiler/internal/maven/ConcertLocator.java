package org.pcst.compiler.internal.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.project.MavenProject;

/** Finds IBM's Concert API where the project's compiler would. */
final class ConcertLocator {
  private static final String CONCERT_CLASS = "ilog/cplex/IloCplex.class";

  private ConcertLocator() {}

  /** Returns the jar or the folder of the compile class path that holds it. */
  static Optional<Path> find(MavenProject project) {
    try {
      return project.getCompileClasspathElements().stream()
          .map(Path::of)
          .filter(ConcertLocator::holdsConcert)
          .findFirst();
    } catch (DependencyResolutionRequiredException e) {
      throw new IllegalStateException("Maven resolves the dependencies before this goal", e);
    }
  }

  private static boolean holdsConcert(Path element) {
    // A module of the same build, or of an IDE's workspace, is a folder.
    if (Files.isDirectory(element)) {
      return Files.exists(element.resolve(CONCERT_CLASS));
    }
    try (ZipFile jar = new ZipFile(element.toFile())) {
      return jar.getEntry(CONCERT_CLASS) != null;
    } catch (IOException notAJar) {
      return false;
    }
  }
}
