package io.tailspec.files;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * The parts of an .xlsx file, to ECMA-376. They are read by their local names alone, so the strict
 * format is the same as the usual one.
 */
final class Workbook implements Closeable {
  private static final long MAX_BYTES = 1L << 30;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Hears of each element as it starts, and may read on to its end. */
  @FunctionalInterface
  interface Elements {
    void start(XMLStreamReader xml) throws IOException, XMLStreamException;
  }

  /** A tab of the workbook. A chart has no part with cells. */
  record Sheet(String name, boolean isVisible, Optional<String> part) {}

  private final ZipFile zip;
  private final List<Sheet> sheets = new ArrayList<>();
  private boolean from1904;

  Workbook(Path path) throws IOException {
    zip = new ZipFile(path.toFile());
    try {
      String main =
          part("workbook")
              .orElseThrow(
                  () ->
                      new IOException(
                          "it is an archive, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV"));
      checkSize();
      readSheets(main);
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  List<Sheet> sheets() {
    return sheets;
  }

  /** Whether days count from 1904, as on old Macs. */
  boolean countsFrom1904() {
    return from1904;
  }

  /** The path of the workbook, the styles or the sharedStrings. */
  Optional<String> part(String name) {
    return zip.stream()
        .map(ZipEntry::getName)
        .filter(path -> path.matches("(?i)(.*/)?" + name + "\\d*\\.xml"))
        .findFirst();
  }

  void read(String part, Elements elements) throws IOException {
    ZipEntry entry =
        zip.stream()
            .filter(own -> own.getName().equalsIgnoreCase(part))
            .findFirst()
            .orElseThrow(() -> new IOException("it is damaged: it lacks " + part));
    try (InputStream in = zip.getInputStream(entry)) {
      // This parser reads no DTD, and so no other file.
      XMLStreamReader xml = new InputFactoryImpl().createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          elements.start(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("it is damaged in " + part + ": " + e.getMessage(), e);
    }
  }

  /** Empty if the element lacks it. */
  static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** Reads a string to its end: all its runs, without a guide to its pronunciation. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    String whole = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean isGuide = false;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(whole)) {
      if (xml.hasName() && xml.getLocalName().equals("rPh")) {
        isGuide = xml.isStartElement();
      } else if (xml.isStartElement() && xml.getLocalName().equals("t") && !isGuide) {
        text.append(xml.getElementText());
      }
    }
    return text.indexOf("_x") < 0
        ? text.toString()
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private void readSheets(String main) throws IOException {
    String folder = main.substring(0, main.lastIndexOf('/') + 1);
    Map<String, String> parts = new HashMap<>();
    read(
        folder + "_rels/" + main.substring(folder.length()) + ".rels",
        xml -> {
          String target = attribute(xml, "Target");
          if (attribute(xml, "Type").endsWith("/worksheet")) {
            parts.put(
                attribute(xml, "Id"),
                (target.startsWith("/") ? target.substring(1) : folder + target)
                    .replaceAll("[^/]+/\\.\\./", ""));
          }
        });
    read(
        main,
        xml -> {
          if (xml.getLocalName().equals("sheet")) {
            sheets.add(
                new Sheet(
                    attribute(xml, "name"),
                    attribute(xml, "state").matches("|visible"),
                    Optional.ofNullable(parts.get(attribute(xml, "id")))));
          } else if (xml.getLocalName().equals("workbookPr")) {
            from1904 |= attribute(xml, "date1904").matches("1|true");
          }
        });
  }

  /** First by the sizes that the archive states, and then it is held to them. */
  private void checkSize() throws IOException {
    List<? extends ZipEntry> entries = Collections.list(zip.entries());
    if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_BYTES) {
      throw new IOException(
          "it unpacks to more than 1 GiB, which is the limit for a workbook. Save the sheet as CSV");
    }
    for (ZipEntry entry : entries) {
      try (InputStream in = zip.getInputStream(entry)) {
        in.skipNBytes(entry.getSize());
        if (in.read() >= 0) {
          throw new IOException("it is damaged: it unpacks to more than it states");
        }
      }
    }
  }
}
