package org.pcst.compiler.internal.maven;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

/** This module has all the others on its class path. */
class ImportDirectionTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.pcst.runtime", "org.pcst.compiler");
  private static final String[] SHELLS = {
    "..internal.cli..", "..internal.maven..", "..internal.lsp.."
  };

  @Test
  void theRuntimeKnowsNothingOfTheCompiler() {
    noClasses()
        .that()
        .resideInAPackage("org.pcst.runtime..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.pcst.compiler..", "org.pcst.grammar..", "org.antlr..", "org.stringtemplate..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineDependsOnAShell() {
    for (String shell : SHELLS) {
      noClasses()
          .that()
          .resideOutsideOfPackages(shell, "..internal.cli..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(shell)
          .check(CLASSES);
    }
  }

  @Test
  void aBuildAndAnEditorLoadNoneOfTheCommandsTools() {
    String[] tools = {
      "org.pcst.compiler.internal.explain..",
      "org.pcst.compiler.internal.report..",
      "org.pcst.compiler.internal.solution..",
      "org.pcst.compiler.internal.study..",
      "org.pcst.compiler.internal.cli..",
      "org.apache.velocity..",
      "com.fasterxml.jackson.jr.."
    };
    noClasses()
        .that()
        .resideOutsideOfPackages(tools)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(tools)
        .check(CLASSES);
  }

  @Test
  void antlrStaysBehindTheSyntaxTree() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.syntax..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.antlr.v4..", "org.pcst.grammar..")
        .check(CLASSES);
  }

  @Test
  void onlyTheSolverBindingsCallNativeCode() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..natives..", "..highs..", "..scip..", "..cplex..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.sun.jna..")
        .check(CLASSES);
  }

  /** The two packages that name each other in the released API count as one. */
  @Test
  void packagesFormNoCycle() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith("org.pcst.")
                    ? SliceIdentifier.of(type.getPackageName().replace("runtime.mip", "runtime"))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "packages";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }
}
