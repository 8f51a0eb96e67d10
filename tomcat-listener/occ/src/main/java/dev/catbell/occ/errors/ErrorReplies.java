package dev.catbell.occ.errors;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** Writes errors as JSON or XML, whichever the request's {@code Accept} header prefers. */
public final class ErrorReplies {
    private ErrorReplies() {}

    /** Answers with these errors in place of whatever body was begun. */
    public static void send(HttpServletRequest request, HttpServletResponse response, int status, List<ApiError> errors)
            throws IOException {
        boolean xml = prefersXml(request);
        write(response, status, xml, xml ? ErrorBodies.xml("errorList", "errors", errors) : ErrorBodies.json(errors));
    }

    /** Answers 404 as the platform does for an unknown URL, where the XML has other element names. */
    public static void sendUnknownResource(HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        List<ApiError> errors =
                List.of(ApiError.of("UnknownResourceError", "No resource has the path " + request.getRequestURI()));
        boolean xml = prefersXml(request);
        write(response, 404, xml, xml ? ErrorBodies.xml("errors", "error", errors) : ErrorBodies.json(errors));
    }

    private static void write(HttpServletResponse response, int status, boolean xml, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        response.resetBuffer();
        response.setStatus(status);
        response.setContentType((xml ? "application/xml" : "application/json") + ";charset=UTF-8");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setContentLength(bytes.length);
        try {
            response.getOutputStream().write(bytes);
        } catch (IllegalStateException handlerTookTheWriter) {
            response.setContentLength(body.getBytes(response.getCharacterEncoding()).length);
            response.getWriter().write(body);
        }
    }

    private static boolean prefersXml(HttpServletRequest request) {
        try {
            List<MediaType> accepted = MediaType.parseMediaTypes(request.getHeader(HttpHeaders.ACCEPT));
            return quality(accepted, "xml") > quality(accepted, "json");
        } catch (IllegalArgumentException malformedHeader) {
            return false;
        }
    }

    private static double quality(List<MediaType> accepted, String subtype) {
        return accepted.stream()
                .filter(type -> type.getSubtype().equals(subtype))
                .mapToDouble(MediaType::getQualityValue)
                .max()
                .orElse(0);
    }
}
