package dev.catbell.occ.errors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The text of an error reply. Each error's parts come in alphabetical order, as in OCC. */
final class ErrorBodies {
    /** What XML 1.0 cannot hold even when escaped. A message can quote anything that a caller sent. */
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private ErrorBodies() {}

    static String json(List<ApiError> errors) {
        ObjectNode body = JsonNodeFactory.instance.objectNode();
        ArrayNode list = body.putArray("errors");
        for (ApiError error : errors) {
            ObjectNode item = list.addObject();
            parts(error).forEach(item::put);
        }
        return body.toString();
    }

    static String xml(String root, String element, List<ApiError> errors) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement(root);
            for (ApiError error : errors) {
                xml.writeStartElement(element);
                for (Map.Entry<String, String> part : parts(error).entrySet()) {
                    xml.writeStartElement(part.getKey());
                    xml.writeCharacters(NOT_XML.matcher(part.getValue()).replaceAll("?"));
                    xml.writeEndElement();
                }
                xml.writeEndElement();
            }
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Cannot write an error as XML.", e);
        }
        return text.toString();
    }

    private static Map<String, String> parts(ApiError error) {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("message", error.message());
        parts.put("reason", error.reason());
        parts.put("subject", error.subject());
        parts.put("subjectType", error.subjectType());
        parts.put("type", error.type());
        parts.values().removeIf(Objects::isNull);
        return parts;
    }
}
