package dev.catbell.client.internal.requests;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.common.process.ShellText;
import dev.catbell.common.process.SystemFamily;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The {@code curl} line that calls an operation, for the user's shell. Words in capitals stand for what must be filled in. */
public final class CurlCommand {
    /** In Windows PowerShell, {@code curl} is another command. */
    private static final String PROGRAM = SystemFamily.WINDOWS.isCurrent() ? "curl.exe" : "curl";

    private CurlCommand() {}

    /** With the required parameters alone. Without a {@code base}, the line says HOST. */
    public static String of(Optional<URI> base, Endpoint endpoint, List<RequestParameter> parameters) {
        List<String> words = new ArrayList<>(List.of(PROGRAM));
        switch (endpoint.method()) {
            case "GET", "ANY" -> {}
            case "HEAD" -> words.add("--head");
            default -> words.addAll(List.of("-X", endpoint.method()));
        }
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (RequestParameter parameter : parameters) {
            String value = placeholder(parameter.name());
            String pair = URLEncoder.encode(parameter.name(), UTF_8) + "=" + value;
            if (parameter.required() || parameter.place().equals("body")) {
                switch (parameter.place()) {
                    case "query" -> query.add(pair);
                    case "header" -> words.addAll(List.of("-H", parameter.name().replace("@", "") + ": " + value));
                    case "cookie" -> words.addAll(List.of("--cookie", pair));
                    case "formData" -> words.addAll(List.of("--data", pair));
                    case "body" -> words.addAll(List.of("-H", "Content-Type: " + parameter.type(), "--data", "BODY"));
                    default -> {}
                }
            }
        }
        words.add(base.map(URI::toString).orElse("http://HOST")
                + PathTemplate.fill(endpoint.path(), CurlCommand::placeholder)
                + query);
        return words.stream().map(ShellText::forPasting).collect(Collectors.joining(" "));
    }

    private static String placeholder(String name) {
        return name.replaceAll("(?<=[a-z0-9])(?=[A-Z])|\\W+", "_").toUpperCase(Locale.ROOT);
    }
}
