package dev.catbell.common.files;

import dev.catbell.common.CatbellException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An XML element with all that it holds.
 *
 * @param name without a prefix
 * @param text the text directly inside it
 */
public record XmlElement(String name, Map<QName, String> attributes, List<XmlElement> children, String text) {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_MEGABYTES = 4;

    /**
     * The root element of a file's text. A DTD is ignored, so nothing that the file refers to is read.
     *
     * @throws CatbellException if it is not valid XML
     */
    public static XmlElement parse(Path file, String xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return parse(file, xml, factory);
    }

    /**
     * Every element of a small file that is kept by hand, in order. It may be in any encoding, use a prefix without
     * declaring it, and define entities. Nothing that it refers to is read.
     *
     * @throws CatbellException if it cannot be read, or is not valid XML
     */
    public static List<XmlElement> readAll(Path file) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty("http://java.sun.com/xml/stream/properties/ignore-external-dtd", true);
        return parse(file, TextFile.read(file, MAX_MEGABYTES).text(), factory)
                .withDescendants()
                .toList();
    }

    /** Whether it has this name, in any letter case. */
    public boolean is(String wanted) {
        return name.equalsIgnoreCase(wanted);
    }

    /** An attribute in any letter case and with any prefix, trimmed, unless it is missing or blank. */
    public Optional<String> find(String attributeName) {
        return attributes.entrySet().stream()
                .filter(attribute ->
                        withoutPrefix(attribute.getKey().getLocalPart()).equalsIgnoreCase(attributeName))
                .map(attribute -> attribute.getValue().strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    /** An attribute without a namespace, trimmed; empty if it is missing. */
    public String attribute(String attributeName) {
        return attribute("", attributeName);
    }

    /** An attribute in a namespace, trimmed; empty if it is missing. */
    public String attribute(String namespace, String attributeName) {
        return attributes.getOrDefault(new QName(namespace, attributeName), "").strip();
    }

    public boolean hasAttribute(String attributeName) {
        return attributes.containsKey(new QName(attributeName));
    }

    private static XmlElement read(XMLStreamReader reader) throws XMLStreamException {
        String name = withoutPrefix(reader.getLocalName());
        Map<QName, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeName(i), reader.getAttributeValue(i));
        }
        List<XmlElement> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int event = reader.next(); event != XMLStreamConstants.END_ELEMENT; event = reader.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                children.add(read(reader));
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            }
        }
        return new XmlElement(name, Map.copyOf(attributes), List.copyOf(children), text.toString());
    }

    private Stream<XmlElement> withDescendants() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(XmlElement::withDescendants));
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private static XmlElement parse(Path file, String xml, XMLInputFactory factory) {
        factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.strip()));
            while (!reader.isStartElement()) {
                reader.next();
            }
            XmlElement root = read(reader);
            while (reader.hasNext()) {
                reader.next();
            }
            return root;
        } catch (XMLStreamException e) {
            Location at = e.getLocation();
            throw new CatbellException(
                    file + " is not valid XML" + (at == null ? "" : " at line " + at.getLineNumber()) + ": "
                            + String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "")
                            + " Correct the file.",
                    e);
        }
    }
}
