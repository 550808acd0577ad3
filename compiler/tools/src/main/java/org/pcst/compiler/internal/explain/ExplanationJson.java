package org.pcst.compiler.internal.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.pcst.compiler.internal.Model;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Status;
import org.pcst.runtime.internal.report.SolutionJson;
import org.pcst.runtime.internal.report.Summary;

/** An explanation as one line of JSON. Its fields are a public interface. */
public final class ExplanationJson {
  private ExplanationJson() {}

  public static String of(Explanation answer, Model model) {
    return SolutionJson.line(
        json -> {
          Solution reversed = answer.reversed();
          json.writeStringField("name", answer.question().name());
          json.writeStringField("kind", answer.question().aboutCluster() ? "cluster" : "node");
          json.writeStringField("decision", answer.decision().map(Summary::spelling).orElse(null));
          json.writeStringField("status", Summary.spelling(answer.status()));
          json.writeStringField(
              "stop", reversed == null ? null : Summary.spelling(reversed.stop()));
          SolutionJson.number(json, "objective", answer.objective().orElse(null));
          SolutionJson.number(json, "bound", answer.bound().orElse(null));
          SolutionJson.number(json, "difference", answer.difference().orElse(null));
          SolutionJson.number(
              json, "spent", answer.network().flatMap(Solution::spent).orElse(null));
          SolutionJson.number(
              json, "profit", answer.network().flatMap(Solution::profit).orElse(null));
          json.writeObjectFieldStart("best");
          json.writeStringField("status", Summary.spelling(answer.best().status()));
          SolutionJson.number(json, "objective", answer.best().objective().orElse(null));
          SolutionJson.number(json, "bound", answer.best().bound().orElse(null));
          json.writeEndObject();
          json.writeStringField("message", ExplanationText.sentenceOf(answer, model));
          if (reversed != null && answer.difference().isPresent()) {
            write(json, "added", Changes.in(reversed, answer.best(), answer.question()));
            write(json, "removed", Changes.in(answer.best(), reversed, answer.question()));
          }
          SolutionJson.writeObstacles(json, reversed == null ? answer.best() : reversed);
        });
  }

  /** Returns the line for a name that got no answer. */
  public static String ofFailure(String name, String error) {
    return SolutionJson.line(
        json -> {
          json.writeStringField("name", name);
          json.writeStringField("status", Summary.spelling(Status.UNKNOWN));
          json.writeNullField("objective");
          json.writeNullField("difference");
          json.writeStringField("error", error);
        });
  }

  private static void write(JsonGenerator json, String field, Changes changes) throws IOException {
    json.writeObjectFieldStart(field);
    SolutionJson.strings(json, "nodes", changes.nodes());
    SolutionJson.strings(json, "opened", changes.opened());
    json.writeArrayFieldStart("edges");
    for (Link link : changes.links()) {
      SolutionJson.writeEdge(json, new Edge(link.from(), link.to(), link.cost()), link);
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
