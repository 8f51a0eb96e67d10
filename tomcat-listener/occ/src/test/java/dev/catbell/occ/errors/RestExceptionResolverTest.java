package dev.catbell.occ.errors;

import static dev.catbell.common.errors.ErrorRuleKey.PREFIX;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;

class RestExceptionResolverTest {
    private final Map<String, String> properties =
            new HashMap<>(Map.of(PREFIX + "DEFAULT.messageFormatterType", "FORWARD"));
    private final List<ErrorConverter> converters = new ArrayList<>();
    private final MockHttpServletRequest request = new MockHttpServletRequest("GET", "/cart");

    @Test
    void aGenericMessageLeaksNothing() throws IOException {
        properties.clear();
        Exception failure = new WebserviceValidationException(List.of(
                ApiError.validation("secret", "secret", "secret"), ApiError.validation("other", "invalid", "secret")));

        assertThat(answer(failure).getContentAsString())
                .isEqualTo(
                        "{\"errors\":[{\"message\":\"The application has encountered an error\",\"type\":\"ValidationError\"}]}");
    }

    @Test
    void aSuperclassRuleDoesNotApply() {
        properties.put(PREFIX + "IllegalArgumentException.status", "422");

        assertThat(answer(new IllegalArgumentException()).getStatus()).isEqualTo(422);
        assertThat(answer(new NumberFormatException()).getStatus()).isEqualTo(400);
    }

    @Test
    void bindingErrorsBecomeOneErrorEach() throws IOException {
        BindException failure = new BindException(new Object(), "form");
        failure.addError(new FieldError("form", "name", "Give a name."));
        failure.addError(
                new FieldError("form", "age", "x", true, null, null, "Failed to convert to java.lang.Integer"));
        failure.reject("mismatch", "They differ.");

        JsonNode errors = new ObjectMapper().readTree(answer(failure).getContentAsString());

        assertThat(errors.findValuesAsText("subject")).containsExactly("name", "age", "form");
        assertThat(errors.findValuesAsText("reason")).containsExactly("missing", "invalid", "invalid");
        assertThat(errors.toString()).doesNotContain("java.lang");
    }

    @Test
    void theFirstConverterThatSupportsAnExceptionWins() throws IOException {
        converters.add(new Fixed(IOException.class, () -> "Skipped"));
        converters.add(new Fixed(RuntimeException.class, () -> "First"));
        converters.add(new Fixed(RuntimeException.class, () -> "Second"));

        assertThat(answer(new WebserviceValidationException(List.of(ApiError.of("Own", "m"))))
                        .getContentAsString())
                .contains("First")
                .doesNotContain("Skipped", "Second", "Own");
    }

    @Test
    void aConverterThatFailsStillGivesAReply() throws IOException {
        converters.add(new Fixed(Exception.class, () -> {
            throw new UnsupportedOperationException();
        }));

        assertThat(answer(new IllegalStateException("cause")).getContentAsString())
                .contains("IllegalStateError", "cause");
    }

    @Test
    void xmlIsWellFormedWhateverTheMessage() throws Exception {
        request.addHeader("Accept", "application/xml");

        MockHttpServletResponse reply = answer(new IllegalStateException("<a> & \u0001 é"));

        assertThat(reply.getContentAsString())
                .endsWith(
                        "<errorList><errors><message>&lt;a&gt; &amp; ? é</message><type>IllegalStateError</type></errors></errorList>");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(reply.getContentAsByteArray()))
                        .getDocumentElement()
                        .getTagName())
                .isEqualTo("errorList");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "*/*|json",
                "not a type|json",
                "text/html|json",
                "application/xml;q=0|json",
                "application/xml;q=0.5,application/json|json",
                "application/json;q=0.5,application/xml|xml",
                "text/xml|xml"
            })
    void theFormatFollowsAccept(String accept, String format) {
        request.addHeader("Accept", accept);

        assertThat(answer(new IllegalStateException()).getContentType()).startsWith("application/" + format);
    }

    private MockHttpServletResponse answer(Exception failure) {
        MockHttpServletResponse response = new MockHttpServletResponse();
        properties.put(PREFIX + "DEFAULT.logstack", "false");
        new RestExceptionResolver(properties::get, "shop", new ErrorFactory(converters))
                .resolveException(request, response, null, failure);
        return response;
    }

    private record Fixed(Class<?> handled, Supplier<String> type) implements ErrorConverter {
        @Override
        public boolean supports(Throwable failure) {
            return handled.isInstance(failure);
        }

        @Override
        public void populate(Throwable failure, List<ApiError> errors) {
            errors.add(ApiError.of(type.get(), "converted"));
        }
    }
}
