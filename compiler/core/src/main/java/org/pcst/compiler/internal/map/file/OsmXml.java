package org.pcst.compiler.internal.map.file;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.pcst.compiler.internal.map.MapException;

/** Reads OpenStreetMap's XML, as its site, Overpass and JOSM write it. */
final class OsmXml {
  private final XMLStreamReader xml;
  private final OsmElements elements;

  private OsmXml(XMLStreamReader xml, OsmElements elements) {
    this.xml = xml;
    this.elements = elements;
  }

  static Layer read(byte[] bytes, OsmElements elements) throws MapException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    int line = 1;
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new ByteArrayInputStream(bytes));
      OsmXml reader = new OsmXml(xml, elements);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT
            && List.of("node", "way", "relation").contains(xml.getLocalName())) {
          line = xml.getLocation().getLineNumber();
          reader.element(xml.getLocalName());
        }
      }
      return elements.finish();
    } catch (XMLStreamException e) {
      throw malformed(e.getLocation() == null ? line : e.getLocation().getLineNumber());
    } catch (NumberFormatException e) {
      throw malformed(line);
    }
  }

  private static MapException malformed(int line) {
    return new MapException(
        "line " + line + " is not OpenStreetMap's XML",
        "fetch or export it again; entities of its own are not read");
  }

  private void element(String type) throws XMLStreamException, MapException {
    long id = Long.parseLong(attribute("id"));
    boolean deleted = attribute("action").equals("delete") || attribute("visible").equals("false");
    String longitude = attribute("lon");
    String latitude = attribute("lat");
    Map<String, String> tags = new HashMap<>();
    LongStream.Builder members = LongStream.builder();
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      if (event == XMLStreamConstants.START_ELEMENT && depth == 2) {
        child(tags, members);
      }
    }
    if (deleted) {
      return;
    }
    switch (type) {
      case "node" ->
          elements.node(id, Double.parseDouble(longitude), Double.parseDouble(latitude), tags);
      case "way" -> elements.way(id, members.build().toArray(), tags);
      default -> elements.relation(id, members.build().toArray(), tags);
    }
  }

  private void child(Map<String, String> tags, LongStream.Builder members) throws MapException {
    String name = xml.getLocalName();
    if (name.equals("tag")) {
      tags.put(attribute("k"), attribute("v"));
    } else if (name.equals("nd") || (name.equals("member") && attribute("type").equals("way"))) {
      long member = Long.parseLong(attribute("ref"));
      members.add(member);
      // Overpass can put a way's points into the way.
      if (name.equals("nd") && !attribute("lon").isEmpty()) {
        elements.node(
            member,
            Double.parseDouble(attribute("lon")),
            Double.parseDouble(attribute("lat")),
            Map.of());
      }
    }
  }

  private String attribute(String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }
}
