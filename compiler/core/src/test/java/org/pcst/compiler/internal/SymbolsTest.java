package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.symbols.SymbolTable;

class SymbolsTest {
  private static final String GRAPH = "\nroot R\nnode Z penalty 3\nedge R -- Z cost 1\n";
  private static final String TABLE = "id,rate,profit,zone\nK,2,5,North\n";

  /** In each, the names after a {@code @} are all the mentions of one thing. */
  static Stream<String> models() {
    return Stream.of(
        // An index hides a param, but only once it is bound.
        "param @k = 2\nconstraint c: sum(k in 1..@k) k * y[Z] <= @k + 9",
        "param k = 2\nconstraint c: sum(@k in 1..k) @k * y[Z] <= k + 9",
        "constraint c: sum(@j in V) y[@j] + sum(j in N) y[j] <= 9",
        // A cluster called A is not the arcs, and one called V must be quoted.
        "cluster @A { Z }\nconstraint c: sum(j in @A) y[j] + sum((i, j) in A) x[i, j] <= 9",
        "cluster @V { Z }\nconstraint c: sum(j in @\"V\") y[j] + sum(j in V) y[j] <= 9",
        // The place decides between a node, a param and a cluster.
        "param B = 1\nnode @B\ncluster B { @B }\nconstraint c[j in B]: y[@B] + y[j] <= B",
        "param @B = 1\nnode B\ncluster B { B }\nconstraint c[j in B]: y[B] + y[j] <= @B",
        "param B = 1\nnode B\ncluster @B { B }\nconstraint c[j in @\"B\"]: y[\"B\"] + y[j] <= B",
        "node @7\nconstraint c: 7 * y[@7] <= 7",
        "node @n\nconstraint c: y[@n] <= n",
        // A variable hides a param, and a model's variable hides the formulation's.
        "param @w = 1\nvar w >= 0\nconstraint c: w <= 3\nquota @w nodes",
        """
        formulation F extends F1-MTZ {
          var w[j in V] >= 0
          constraint c[j in V]: w[j] <= 1
        }
        var @w[j in V] >= 0
        constraint d: @w[Z] <= 1
        solve with F""",
        """
        formulation F extends F1-MTZ {
          var @w >= 0
        }
        formulation G extends F1-MTZ {
          var w >= 0
          constraint c: w <= 1
        }
        constraint d: @w <= 1
        solve with F""",
        // Sets and computed params, and the indices that they bind.
        "set @S = { j in V if j != R }\nconstraint c[j in @S]: y[j] <= count(@S)",
        "set @S[j in V] = { i in pred[j] }\nconstraint c: sum(i in @S[Z]) y[i] <= 1",
        "set S[@j in V] = { i in pred[@j] if i != @j }\nset T = { j in S[Z] }",
        "set S[j in V] = { @i in pred[j] if @i != j }\nparam p[i in V] = count(S[i])",
        "param @p[j in V] = 2\nparam M = max(j in V) @p[j]\nconstraint c: y[Z] <= M + @p[Z]",
        "param @M = n + 1\nconstraint c: y[Z] <= @M",
        "param @k = 2\nset K = 1..@k\nparam size[k in K] = (1, 4)\nminimize @k * y[Z]",
        "node @B\nset P = { (R, @B), (@B, Z) }",
        "param p = count(@j in V if profit[@j] > 0) + min(j in V) profit[j]",
        // A set hides a cluster unless that is quoted, and a formulation's set hides the model's.
        "cluster @S { Z }\nset S = { j in @\"S\" }\nconstraint c[j in S]: y[j] <= 1",
        """
        set S = { Z }
        formulation F extends F1-MTZ {
          set @S = { R }
          constraint c[j in @S]: y[j] <= 1
        }
        constraint d[j in S]: y[j] <= 1
        solve with F""",
        // A formulation that extends its own name means the library's.
        "formulation @DCF extends DCF {\n  cuts connectivity\n}\nsolve with @dcf",
        // A column wins over a param, and an earlier field over both.
        "param @rate = 3\nnodes from \"t.csv\" { profit = rate }\nquota @rate",
        "param rate = 3\nnodes from \"t.csv\" { profit = @rate, cost = column(@\"rate\") }",
        "param @cost = 3\nnodes from \"t.csv\" { profit = 1, cost = @cost, penalty = cost }");
  }

  static Stream<String> modelsWithErrors() {
    return Stream.of(
        "param @k = 2\nconstraint c: y[Z] <= @k\nsolve with Nothing",
        "param @k = 2\nformulation F extends Nothing {\n  constraint c: y[Z] <= @k\n}",
        "param @k = 2\nedge R -- Nowhere cost @k\nedges nearest @k cost distance * @k",
        "param @k = 2\nnodes from \"missing.csv\" { profit = @k }",
        "param @k = (\nquota @k",
        "var @w[j in V >= 0\n\nconstraint c: @w[Z] <= 1",
        "set @S = { Z }\nconstraint c[j in @S]: y[j] <= 1\nsolve with Nothing",
        "node @B\nconstraint c: y[@B] * y[Z] <= unknown");
  }

  @ParameterizedTest
  @MethodSource("models")
  void namesMeanWhatTheCompilerTookThemFor(String marked) {
    Models.valid(checkMentions(marked).compilation());
  }

  @ParameterizedTest
  @MethodSource("modelsWithErrors")
  void namesAreKnownDespiteErrorsWhichStayTheSame(String marked) {
    Compilation recorded = checkMentions(marked).compilation();
    Compilation plain = ModelCompiler.load(Path.of("m.pcst"), Overrides.NONE, store(marked));
    assertThat(recorded.model()).isEmpty();
    assertThat(Models.render(recorded)).isEqualTo(Models.render(plain));
  }

  @ParameterizedTest
  @CsvSource({"F1-MTZ, formulations/Directed.pcst", "UDCF, side.pcst"})
  void theChosenMethodDecidesWhereAVariableIsDeclared(String method, String file) {
    String text = "constraint c: x[R, Z] <= 1\nsolve with " + method;
    SymbolTable symbols = analyse(text).symbols();
    assertThat(symbols.declaration(symbols.at(text.indexOf("x[")).orElseThrow().symbol()))
        .map(span -> span.source().name())
        .contains(file);
  }

  @Test
  void theDataDeclaresNamesThoughTheModelHasErrors() {
    SymbolTable symbols = analyse("nodes from \"t.csv\" { cluster = zone }\nquota (").symbols();
    assertThat(symbols.names(Symbol.Kind.CLUSTER)).containsExactly("North");
    assertThat(symbols.declaration(Symbol.of(Symbol.Kind.NODE, "K")))
        .map(Object::toString)
        .contains("t.csv:2:1");
  }

  private static Analysis checkMentions(String marked) {
    List<Integer> marks =
        Pattern.compile("@").matcher(marked).results().map(MatchResult::start).toList();
    List<Integer> offsets = marks.stream().map(mark -> mark - marks.indexOf(mark)).toList();
    Analysis analysis = analyse(marked);
    SymbolTable symbols = analysis.symbols();
    assertThat(symbols.mentionsOf(symbols.at(offsets.get(0)).orElseThrow().symbol()))
        .extracting(mention -> mention.span().start())
        .isEqualTo(offsets);
    return analysis;
  }

  private static Analysis analyse(String marked) {
    return ModelCompiler.analyse(Path.of("m.pcst"), store(marked));
  }

  private static SourceFiles.Store store(String marked) {
    return file ->
        switch (file.toString()) {
          case "m.pcst" -> (marked.replace("@", "") + GRAPH).getBytes(UTF_8);
          case "t.csv" -> TABLE.getBytes(UTF_8);
          default -> throw new NoSuchFileException(file.toString());
        };
  }
}
