package dev.catbell.common.errors;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one exception is answered.
 *
 * @param exception the simple name of its class
 */
public record ErrorHandling(
        String exception, ErrorSetting status, ErrorSetting logStack, ErrorSetting formatter, ErrorSetting message) {

    /** The {@code type} in the reply for an exception's simple name: every "Exception" becomes "Error". */
    public static String typeOf(String exception) {
        return exception.replace("Exception", "Error");
    }

    /** The {@code type} in the reply, unless the exception brings its own. */
    public String type() {
        return typeOf(exception);
    }

    public int statusCode() {
        return Integer.parseInt(status.value());
    }

    public boolean logsStack() {
        return Boolean.parseBoolean(logStack.value());
    }

    /** Whether the exception's own message reaches the caller. */
    public boolean forwardsMessage() {
        return formatter.value().equals("FORWARD");
    }

    /** The message that the caller sees. The configured one also stands in where the exception has none. */
    public String messageFor(@Nullable String ownMessage) {
        return forwardsMessage() && ownMessage != null ? ownMessage : message.value();
    }

    /** The four settings, in the order of {@link ErrorAttribute}. */
    public List<ErrorSetting> settings() {
        return List.of(status, logStack, formatter, message);
    }

    /** The warnings of all four settings. */
    public List<String> warnings() {
        return settings().stream().flatMap(each -> each.warnings().stream()).toList();
    }
}
