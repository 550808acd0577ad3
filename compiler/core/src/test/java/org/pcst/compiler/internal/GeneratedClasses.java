package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.ToolProvider;
import org.pcst.compiler.internal.emit.GeneratedFile;
import org.pcst.compiler.internal.emit.JavaEmitter;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.Method;
import org.pcst.runtime.Solution;

/**
 * The classes of some models, each in a package of its own, compiled without a warning and loaded.
 */
final class GeneratedClasses implements AutoCloseable {
  private final Map<String, String> classes = new TreeMap<>();
  private final URLClassLoader loader;

  GeneratedClasses(Path folder, Map<String, Model> byPackage) throws IOException {
    this(folder, byPackage, new JavaEmitter());
  }

  GeneratedClasses(Path folder, Map<String, Model> byPackage, JavaEmitter emitter)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Xlint:all,-path,-processing",
                "-Werror",
                "-proc:none",
                "-encoding",
                "US-ASCII",
                "-cp",
                System.getProperty("java.class.path")));
    for (Map.Entry<String, Model> model : byPackage.entrySet()) {
      for (GeneratedFile file : emitter.emit(model.getValue(), model.getKey(), new Diagnostics())) {
        file.writeBelow(folder);
        if (file.isSource()) {
          arguments.add(folder.resolve(file.path()).toString());
          classes.put(model.getKey(), file.path().replace(".java", "").replace('/', '.'));
        }
      }
    }
    assertThat(classes).hasSameSizeAs(byPackage);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, arguments.toArray(String[]::new)))
        .as(() -> messages.toString(UTF_8))
        .isZero();
    loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
  }

  Class<?> get(String packageName) throws ClassNotFoundException {
    return loader.loadClass(classes.get(packageName));
  }

  Method method(String packageName) throws ReflectiveOperationException {
    return (Method) get(packageName).getMethod("method").invoke(null);
  }

  Solution solve(String packageName) throws ReflectiveOperationException {
    return (Solution) get(packageName).getMethod("solve").invoke(null);
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
