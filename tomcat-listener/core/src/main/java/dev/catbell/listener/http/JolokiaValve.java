package dev.catbell.listener.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.listener.host.EngineValve;
import dev.catbell.listener.host.Reflect;
import java.io.IOException;
import java.io.Reader;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;

/** Serves the HTTP entry's path, in front of every webapp. */
final class JolokiaValve extends EngineValve {
    private final String path;
    private final RequestAuthorizer gate;
    private final LazyJolokiaAgent jolokia;

    JolokiaValve(String path, RequestAuthorizer gate, LazyJolokiaAgent jolokia) {
        this.path = path;
        this.gate = gate;
        this.jolokia = jolokia;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException {
        String uri = request.getDecodedRequestURI();
        if (uri == null
                || !uri.startsWith(path)
                || (uri.length() > path.length() && uri.charAt(path.length()) != '/')
                || response.isError()) {
            passOn(request, response);
            return;
        }
        try {
            send(response, answer(request, uri.substring(path.length())));
        } catch (HttpRefusal refusal) {
            send(response, refusal.reply());
        }
    }

    /** A ServletException passes through undeclared, because its package varies. */
    private void passOn(Request request, Response response) {
        try {
            getNext().invoke(request, response);
        } catch (Exception e) {
            Reflect.<RuntimeException>rethrow(e);
        }
    }

    private LazyJolokiaAgent.Reply answer(Request request, String rest) throws HttpRefusal, IOException {
        CallerAccess caller = gate.admit(request.getRemoteAddr(), request.isSecure(), request::getHeader);
        return switch (request.getMethod()) {
            case "GET" -> jolokia.get(rest, parameters(request), caller);
            case "POST" -> jolokia.post(body(request), parameters(request), caller);
            default -> throw new HttpRefusal(405, "Use GET or POST.");
        };
    }

    private static String body(Request request) throws HttpRefusal, IOException {
        if (request.getContentLengthLong() > LazyJolokiaAgent.LARGEST_REQUEST) {
            throw JolokiaAgent.tooLarge();
        }
        request.setCharacterEncoding("UTF-8");
        Reader reader = request.getReader();
        StringBuilder body = new StringBuilder();
        char[] piece = new char[8192];
        for (int length = reader.read(piece); length >= 0; length = reader.read(piece)) {
            if (body.append(piece, 0, length).length() > LazyJolokiaAgent.LARGEST_REQUEST) {
                throw JolokiaAgent.tooLarge();
            }
        }
        return body.toString();
    }

    /** From the query alone: asking Tomcat would use up the body that curl sends as a form. */
    private static Map<String, String[]> parameters(Request request) throws HttpRefusal {
        Map<String, String[]> parameters = new HashMap<>();
        try {
            for (String pair : requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
                String[] parts = pair.split("=", 2);
                if (parts.length == 2) {
                    parameters.put(
                            URLDecoder.decode(parts[0], UTF_8), new String[] {URLDecoder.decode(parts[1], UTF_8)});
                }
            }
        } catch (IllegalArgumentException e) {
            throw new HttpRefusal(400, "The query is not URL-encoded.");
        }
        return parameters;
    }

    private static void send(Response response, LazyJolokiaAgent.Reply reply) throws IOException {
        response.setStatus(reply.status());
        response.setContentType("application/json;charset=UTF-8");
        response.setHeader("Cache-Control", "no-store");
        response.setHeader("X-Content-Type-Options", "nosniff");
        switch (reply.status()) {
            case 401 -> response.setHeader("WWW-Authenticate", "Basic realm=\"Catbell\"");
            case 405 -> response.setHeader("Allow", "GET, POST");
            case 429 -> response.setHeader("Retry-After", Integer.toString(FailedAttempts.WINDOW_SECONDS));
            default -> {}
        }
        reply.json().writeJSONString(response.getWriter());
    }
}
