package org.pcst.runtime.internal.natives;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A place for unpacked libraries. */
@FunctionalInterface
public interface CacheFolder {
  /** Returns the folder, which exists and which no other user can write to. */
  Path open() throws IOException;

  /** Has JNA unpack its own helper into the first usable folder, unless it was given one. */
  static void lendToJna() {
    for (CacheFolder folder : candidates()) {
      try {
        if (System.getProperty("jna.tmpdir") == null) {
          System.setProperty("jna.tmpdir", folder.open().toString());
        }
        return;
      } catch (IOException unusable) {
        // The next may do.
      }
    }
  }

  /** Returns the places to try, best first. */
  static List<CacheFolder> candidates() {
    List<CacheFolder> folders = new ArrayList<>();
    String chosen = System.getenv("PCST_CACHE");
    if (chosen != null && !chosen.isEmpty()) {
      folders.add(() -> Files.createDirectories(Path.of(chosen).toAbsolutePath()));
    }
    folders.add(CacheFolder::inHome);
    folders.add(CacheFolder::inTemporaryFolder);
    return folders;
  }

  private static Path inHome() throws IOException {
    Path base =
        Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
            .map(System::getenv)
            .filter(value -> value != null && !value.isEmpty())
            .map(Path::of)
            .findFirst()
            .orElseGet(
                () ->
                    Path.of(
                        Objects.requireNonNullElse(
                            System.getenv("HOME"), System.getProperty("user.home")),
                        ".cache"));
    if (!base.isAbsolute()) {
      throw new IOException("there is no home folder");
    }
    Path folder = Files.createDirectories(base.resolve("pcst"));
    if (!Files.isWritable(folder)) {
      throw new AccessDeniedException(folder.toString());
    }
    return folder;
  }

  /** Anyone can make a folder here, so one that exists already is used only if it is ours. */
  private static Path inTemporaryFolder() throws IOException {
    Path fresh = Files.createTempDirectory("pcst-");
    if (!FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
      return fresh;
    }
    Path kept = fresh.resolveSibling("pcst-cache-" + Files.getOwner(fresh).getName());
    if (!Files.exists(kept, LinkOption.NOFOLLOW_LINKS)) {
      try {
        return Files.move(fresh, kept);
      } catch (IOException raced) {
        return fresh;
      }
    }
    if (Files.getOwner(kept, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(fresh))
        && Files.getPosixFilePermissions(kept, LinkOption.NOFOLLOW_LINKS)
            .equals(PosixFilePermissions.fromString("rwx------"))) {
      Files.delete(fresh);
      return kept;
    }
    return fresh;
  }
}
