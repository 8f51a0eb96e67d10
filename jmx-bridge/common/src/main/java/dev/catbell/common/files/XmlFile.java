package dev.catbell.common.files;

import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the elements of a small XML file in any encoding, and never anything that it refers to. */
public final class XmlFile {
    private static final int MAX_MEGABYTES = 4;

    private XmlFile() {}

    /** An element, with its name and those of its attributes in lower case and without a prefix. */
    public record Tag(String name, Map<String, String> attributes) {
        /** An attribute, trimmed, unless it is missing or blank. */
        public Optional<String> get(String attribute) {
            return Optional.ofNullable(attributes.get(attribute))
                    .map(String::strip)
                    .filter(value -> !value.isEmpty());
        }
    }

    /** Every element of the file, in order. */
    public static List<Tag> read(Path file) {
        try {
            String text = TextFile.read(file, MAX_MEGABYTES).text().strip();
            NodeList all =
                    parser().parse(new InputSource(new StringReader(text))).getElementsByTagName("*");
            return IntStream.range(0, all.getLength())
                    .mapToObj(i -> tag((Element) all.item(i)))
                    .toList();
        } catch (SAXException | IOException | ParserConfigurationException e) {
            String place = e instanceof SAXParseException at ? " at line " + at.getLineNumber() : "";
            throw new CatbellException(
                    file + " is not valid XML" + place + ": " + e.getMessage() + " Correct the file.", e);
        }
    }

    private static DocumentBuilder parser() throws ParserConfigurationException {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
        factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        factory.setAttribute("jdk.xml.maxElementDepth", "100");
        DocumentBuilder parser = factory.newDocumentBuilder();
        // The default handler would also print each error.
        parser.setErrorHandler(new DefaultHandler());
        return parser;
    }

    private static Tag tag(Element element) {
        Map<String, String> attributes = new HashMap<>();
        NamedNodeMap all = element.getAttributes();
        for (int i = 0; i < all.getLength(); i++) {
            attributes.put(plainName(all.item(i)), all.item(i).getNodeValue());
        }
        return new Tag(plainName(element), attributes);
    }

    private static String plainName(Node node) {
        String name = node.getNodeName();
        return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    }
}
