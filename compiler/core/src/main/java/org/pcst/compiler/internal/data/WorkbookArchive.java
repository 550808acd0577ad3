package org.pcst.compiler.internal.data;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Packed;

/** The parts of a workbook, for what the library that reads its cells does not tell. */
final class WorkbookArchive implements AutoCloseable {
  /** Hears of each element of a part. */
  interface Visitor {
    void start(XMLStreamReader element) throws XMLStreamException;
  }

  private final ZipFile zip;
  private final List<ZipArchiveEntry> entries;
  private final XMLInputFactory xml = new InputFactoryImpl();

  WorkbookArchive(byte[] content) throws IOException {
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(content)).get();
    entries = Collections.list(zip.getEntries());
    xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  /** Returns whether it unpacks within the limit. The sizes that it states may be false. */
  boolean isWithinLimit() throws IOException {
    if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > InputLimits.FILE_BYTES) {
      return false;
    }
    long room = InputLimits.FILE_BYTES;
    for (int i = 0; i < entries.size() && room >= 0; i++) {
      try (InputStream in = zip.getInputStream(entries.get(i))) {
        room -= Packed.measure(in, room);
      }
    }
    return room >= 0;
  }

  /** Returns a copy with each part {@linkplain PlainWorkbook reworded}. */
  byte[] plain() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
      copy.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : entries) {
        copy.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = zip.getInputStream(entry)) {
          PlainWorkbook.reword(in, copy);
        }
      }
    }
    return bytes.toByteArray();
  }

  boolean has(String part) {
    return entries.stream().anyMatch(entry -> isCalled(entry, part));
  }

  /** Returns the part that each of the workbook's relationships leads to. */
  Map<String, String> parts() throws IOException, XMLStreamException {
    Map<String, String> parts = new HashMap<>();
    visit(
        "xl/_rels/workbook.xml.rels",
        element -> {
          String target = attribute(element, "Target");
          parts.put(
              attribute(element, "Id"),
              target.startsWith("/") ? target.substring(1) : "xl/" + target);
        });
    return parts;
  }

  /** Returns whether an element of the workbook's main part switches an option on. */
  boolean says(String element, String option) throws IOException, XMLStreamException {
    boolean[] on = {false};
    visit(
        "xl/workbook.xml", one -> on[0] |= one.getLocalName().equals(element) && isOn(one, option));
    return on[0];
  }

  void visit(String part, Visitor visitor) throws IOException, XMLStreamException {
    ZipArchiveEntry entry =
        entries.stream()
            .filter(one -> isCalled(one, part))
            .findFirst()
            .orElseThrow(() -> new IOException("it lacks " + part));
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader reader = xml.createXMLStreamReader(in);
      while (reader.hasNext()) {
        if (reader.next() == XMLStreamConstants.START_ELEMENT) {
          visitor.start(reader);
        }
      }
    }
  }

  static String attribute(XMLStreamReader element, String name) {
    return requireNonNullElse(element.getAttributeValue(null, name), "");
  }

  static boolean isOn(XMLStreamReader element, String name) {
    String value = attribute(element, name);
    return value.equals("1") || value.equals("true");
  }

  private static boolean isCalled(ZipArchiveEntry entry, String part) {
    return entry.getName().toLowerCase(Locale.ROOT).equals(part.toLowerCase(Locale.ROOT));
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
