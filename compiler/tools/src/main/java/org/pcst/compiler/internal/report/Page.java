package org.pcst.compiler.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.velocity.VelocityContext;
import org.apache.velocity.app.VelocityEngine;
import org.apache.velocity.app.event.EventCartridge;
import org.apache.velocity.app.event.ReferenceInsertionEventHandler;
import org.apache.velocity.runtime.resource.loader.ClasspathResourceLoader;
import org.pcst.compiler.internal.study.TextTable;
import org.pcst.runtime.internal.AtomicFiles;

/** Fills a template. Every value is escaped as HTML unless it is {@link Markup}. */
final class Page {
  /** Text that is safe as it stands. */
  record Markup(String text) {}

  private static final String FOLDER = Page.class.getPackageName().replace('.', '/') + "/";

  private Page() {}

  static void write(Path file, String template, Map<String, Object> values) throws IOException {
    VelocityEngine engine = new VelocityEngine();
    engine.setProperty("resource.loaders", "class");
    engine.setProperty("resource.loader.class.instance", new ClasspathResourceLoader());
    engine.setProperty("runtime.strict_mode.enable", true);
    engine.setProperty("velocimacro.library.path", FOLDER + "parts.vm");
    VelocityContext context = new VelocityContext(new HashMap<>(values));
    context.put("style", resource("report.css"));
    EventCartridge events = new EventCartridge();
    events.addEventHandler(
        (ReferenceInsertionEventHandler)
            (unused, reference, value) ->
                value instanceof Markup markup ? markup.text() : escape(String.valueOf(value)));
    events.attachToContext(context);
    AtomicFiles.writeText(file, out -> engine.getTemplate(FOLDER + template).merge(context, out));
  }

  /** Returns some scripts as one, in a scope of their own. */
  static Markup script(String... names) throws IOException {
    StringBuilder text = new StringBuilder("(() => {\n'use strict';\n");
    for (String name : names) {
      text.append(resource(name + ".js").text());
    }
    return new Markup(text + "})();");
  }

  /** Returns a row of a table of names and values. */
  static Map<String, String> entry(String name, String value) {
    return Map.of("name", name, "value", value);
  }

  static List<Map<String, String>> entries(Map<String, String> values) {
    return values.entrySet().stream().map(one -> entry(one.getKey(), one.getValue())).toList();
  }

  /** Returns a table for the {@code cells} macro. */
  static Object cells(TextTable table) {
    return Map.of(
        "header",
        table.header(),
        "rows",
        table.rows(),
        "text",
        IntStream.range(0, table.header().size()).mapToObj(table::isText).toList());
  }

  private static Markup resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
      return new Markup(new String(in.readAllBytes(), UTF_8));
    }
  }

  /** Returns JSON that cannot end the script element that holds it. */
  static Markup json(Object value) throws IOException {
    return new Markup(
        JSON.std
            .asString(value)
            .replace("<", "\\u003c")
            .replace(">", "\\u003e")
            .replace("&", "\\u0026"));
  }

  /** Returns a colour that differs clearly from those of the indices near it. */
  static String colour(int index) {
    return "hsl("
        + (210 + Math.round(index * 137.508)) % 360
        + " 68% "
        + (index % 3 == 2 ? 36 : index % 3 == 1 ? 52 : 44)
        + "%)";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
