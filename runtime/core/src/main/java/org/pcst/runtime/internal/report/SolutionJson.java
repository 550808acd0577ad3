package org.pcst.runtime.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Coverage;
import org.pcst.runtime.Edge;
import org.pcst.runtime.IndexedValue;
import org.pcst.runtime.Link;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Status;
import org.pcst.runtime.internal.Decimals;

/** A solution as one line of JSON. Its fields are a public interface. */
public final class SolutionJson {
  /** Writes some fields of an object. */
  public interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private static final JsonFactory FACTORY = new JsonFactory();

  /** They are null if there is no network. */
  private static final List<String> TREE_FIELDS =
      List.of("spent", "profit", "roots", "nodes", "edges", "clusters", "quotas");

  private SolutionJson() {}

  /** Returns the line for a solution. */
  public static String of(Solution solution, List<String> warnings) {
    return line(
        json -> {
          json.writeStringField("model", solution.problem().name());
          json.writeStringField("method", solution.method());
          json.writeStringField("status", Summary.spelling(solution.status()));
          json.writeStringField("stop", Summary.spelling(solution.stop()));
          number(json, "objective", solution.objective().orElse(null));
          number(json, "bound", solution.bound().orElse(null));
          number(
              json,
              "gap",
              solution.gap().isPresent() ? BigDecimal.valueOf(solution.gap().getAsDouble()) : null);
          number(json, "seconds", BigDecimal.valueOf(solution.time().toNanos() / 1000, 6));
          writeTree(json, solution);
          if (solution.hasOwnObjective()) {
            json.writeStringField("ownObjective", solution.isMaximized() ? "maximize" : "minimize");
          }
          writeFamilies(json, "values", solution.values());
          if (!solution.duals().isEmpty()) {
            writeFamilies(json, "duals", solution.duals());
          }
          writeObstacles(json, solution);
          if (!solution.notes().isEmpty()) {
            strings(json, "notes", solution.notes());
          }
          strings(json, "warnings", warnings);
          json.writeObjectFieldStart("statistics");
          for (Map.Entry<String, Number> entry : solution.statistics().entrySet()) {
            number(json, entry.getKey(), new BigDecimal(entry.getValue().toString()));
          }
          json.writeEndObject();
        });
  }

  /** Returns the line for a file that gave no solution, because of an error in it or a solver. */
  public static String ofFailure(String model, String error) {
    return line(
        json -> {
          json.writeStringField("model", model);
          json.writeNullField("method");
          json.writeStringField("status", Summary.spelling(Status.UNKNOWN));
          nulls(json, List.of("stop", "objective", "bound", "gap", "seconds"));
          nulls(json, TREE_FIELDS);
          json.writeStringField("error", error);
        });
  }

  /** Returns an object with these fields. */
  public static String line(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes why a solution is infeasible, if it is. */
  public static void writeObstacles(JsonGenerator json, Solution solution) throws IOException {
    if (!solution.obstacles().isEmpty()) {
      writeRules(json, "obstacles", solution.obstacles());
    }
    if (solution.conflict().isPresent()) {
      json.writeObjectFieldStart("conflict");
      json.writeBooleanField("smallest", solution.conflict().get().isSmallest());
      writeRules(json, "rules", ConflictText.inOrder(solution.conflict().get()));
      json.writeEndObject();
    }
  }

  public static void writeEdge(JsonGenerator json, Edge edge, Link link) throws IOException {
    json.writeStartObject();
    json.writeStringField("from", edge.from());
    json.writeStringField("to", edge.to());
    number(json, "cost", edge.cost());
    if (link.id().isPresent()) {
      json.writeStringField("id", link.id().get());
    }
    if (link.isExisting()) {
      json.writeBooleanField("existing", true);
    }
    json.writeEndObject();
  }

  private static void writeTree(JsonGenerator json, Solution solution) throws IOException {
    if (solution.objective().isEmpty()) {
      nulls(json, TREE_FIELDS);
      return;
    }
    number(json, "spent", solution.spent().orElse(null));
    number(json, "profit", solution.profit().orElse(null));
    strings(json, "roots", solution.roots());
    strings(json, "nodes", solution.nodes());
    json.writeArrayFieldStart("edges");
    for (int i = 0; i < solution.edges().size(); i++) {
      writeEdge(json, solution.edges().get(i), solution.links().get(i));
    }
    json.writeEndArray();
    writeCoverage(
        json,
        "clusters",
        solution.coverage().stream().filter(one -> one.cluster().isPresent()).toList());
    writeCoverage(
        json,
        "quotas",
        solution.coverage().stream().filter(one -> one.cluster().isEmpty()).toList());
  }

  private static void writeFamilies(
      JsonGenerator json, String field, Map<String, List<IndexedValue>> families)
      throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, List<IndexedValue>> family : families.entrySet()) {
      json.writeArrayFieldStart(family.getKey());
      for (IndexedValue member : family.getValue()) {
        json.writeStartObject();
        json.writeArrayFieldStart("index");
        for (Object part : member.index()) {
          json.writeObject(part);
        }
        json.writeEndArray();
        number(json, "value", member.value());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void writeRules(JsonGenerator json, String field, List<Obstacle> obstacles)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Obstacle obstacle : obstacles) {
      json.writeStartObject();
      json.writeStringField("kind", Summary.spelling(obstacle.kind()));
      json.writeStringField("message", obstacle.message());
      if (obstacle.place().isPresent()) {
        json.writeStringField("file", ConflictText.fileOf(obstacle));
        json.writeNumberField("line", ConflictText.numberOf(obstacle));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeCoverage(JsonGenerator json, String field, List<Coverage> entries)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Coverage coverage : entries) {
      json.writeStartObject();
      if (coverage.cluster().isPresent()) {
        json.writeStringField("name", coverage.cluster().get());
      }
      number(json, "collected", coverage.collected());
      number(json, "quota", coverage.quota().map(Quota::amount).orElse(null));
      Optional<String> unit = coverage.quota().flatMap(Summary::unit);
      if (unit.isPresent()) {
        json.writeStringField("unit", unit.get());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  public static void strings(JsonGenerator json, String field, List<String> values)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }

  private static void nulls(JsonGenerator json, List<String> fields) throws IOException {
    for (String field : fields) {
      json.writeNullField(field);
    }
  }

  public static void number(JsonGenerator json, String field, @Nullable BigDecimal value)
      throws IOException {
    json.writeFieldName(field);
    if (value == null) {
      json.writeNull();
    } else {
      json.writeNumber(Decimals.text(value));
    }
  }
}
