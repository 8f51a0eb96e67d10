package dev.catbell.client.store;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Spelling;
import java.util.List;
import java.util.stream.Collectors;

/** Jackson's errors in the user's terms. */
public final class JsonErrors {
    private JsonErrors() {}

    /** The place and the mistake, to follow a file's name. */
    public static String describe(JsonProcessingException e) {
        if (e instanceof UnrecognizedPropertyException unknown) {
            List<String> known =
                    unknown.getKnownPropertyIds().stream().map(Object::toString).toList();
            return ": '" + unknown.getPropertyName() + "' is not a known setting."
                    + Spelling.didYouMean(unknown.getPropertyName(), known);
        }
        if (e instanceof ValueInstantiationException && e.getCause() instanceof CatbellException refusal) {
            return ": " + refusal.getMessage();
        }
        if (e instanceof JsonMappingException mapping && !mapping.getPath().isEmpty()) {
            String place = mapping.getPath().stream()
                    .map(segment -> segment.getFieldName() == null
                            ? "[" + segment.getIndex() + "]"
                            : "." + segment.getFieldName())
                    .collect(Collectors.joining());
            return ": the value of " + place.substring(1) + " is not one that it can have.";
        }
        JsonLocation at = e.getLocation();
        String where = at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr();
        return where + ": "
                + e.getOriginalMessage()
                        .replaceAll("(?s) \\((?:start marker|for \\w+ starting|\\d+, from|of type).*", "")
                + ".";
    }
}
