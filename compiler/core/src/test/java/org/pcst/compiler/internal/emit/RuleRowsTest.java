package org.pcst.compiler.internal.emit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.graph.GraphLoader;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.typing.Formulations;
import org.pcst.compiler.internal.typing.Vocabulary;
import org.pcst.testing.Folders;
import org.stringtemplate.v4.ST;
import org.stringtemplate.v4.STGroup;
import org.stringtemplate.v4.STGroupFile;

/**
 * The runtime has no compiler, so it stores the Java of {@code Rules.pcst}. With {@code
 * -Dpcst.rewrite} that is written again, unformatted, and the test still fails.
 */
class RuleRowsTest {
  private static final Path STORED =
      Folders.checkout()
          .resolve("runtime/core/src/main/java/org/pcst/runtime/internal/program/RuleRows.java");

  @Test
  void theRuntimeHoldsTheJavaOfTheLibrarysRules() throws IOException {
    String stored = withoutLayout(Files.readString(STORED));
    String generated = javaOf(rules());
    if (Boolean.getBoolean("pcst.rewrite") && !stored.equals(withoutLayout(generated))) {
      Files.writeString(STORED, generated);
    }
    assertThat(stored.equals(withoutLayout(generated)))
        .as("RuleRows.java is current; -Dpcst.rewrite and `mvn -N spotless:apply` renew it")
        .isTrue();
  }

  private static Algebra rules() {
    Diagnostics diagnostics = new Diagnostics();
    ModelSyntax syntax = new ModelParser(new Source("any", null, "root r"), diagnostics).model();
    Parameters parameters = new Parameters(syntax, Map.of(), false, diagnostics);
    SourceFiles files = new SourceFiles(SourceFiles.Store.DISK, diagnostics);
    GraphLoader loader =
        new GraphLoader(syntax, files, parameters, Resolutions.IGNORED, diagnostics);
    Vocabulary model = new Vocabulary(parameters, loader.load(), Resolutions.IGNORED, false);
    Algebra rules = new Formulations(syntax, model, diagnostics).rules();
    assertThat(diagnostics.sorted()).isEmpty();
    return rules;
  }

  private static String javaOf(Algebra rules) {
    STGroup templates =
        new STGroupFile(requireNonNull(RuleRowsTest.class.getResource("/emit/rules.stg")));
    templates.importTemplates(
        new STGroupFile(requireNonNull(JavaEmitter.class.getResource("runtime.stg"))));
    Imports imports = new Imports("RuleRows");
    Snippet program =
        new AlgebraPrinter(rules, true, imports).program("RuleRows", "a planner's rules");
    return new ST(templates, "<program>")
        .add("type", imports.known())
        .add("program", program.instantiate(templates))
        .render();
  }

  /** The formatter moves line breaks, in comments too. */
  private static String withoutLayout(String java) {
    return java.replaceAll("\\s|//", "");
  }
}
