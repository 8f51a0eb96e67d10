package dev.catbell.common.files;

import dev.catbell.common.CatbellException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An XML element with all that it holds, for files whose nesting and text matter. {@link XmlFile} gives a flat list.
 *
 * @param name without a prefix
 * @param text the text directly inside it
 */
public record XmlElement(String name, Map<QName, String> attributes, List<XmlElement> children, String text) {
    private static final int MAX_DEPTH = 100;

    /**
     * The root element of a file's text. A DTD is ignored, so nothing that the file refers to is read.
     *
     * @throws CatbellException if it is not valid XML
     */
    public static XmlElement parse(Path file, String xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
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
        String name = reader.getLocalName();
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
}
