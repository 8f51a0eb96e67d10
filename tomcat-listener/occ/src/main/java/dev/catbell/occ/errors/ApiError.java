package dev.catbell.occ.errors;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One error of a reply, in OCC's shape. Parts that are null are left out. */
public record ApiError(
        String type,
        @Nullable String message,
        @Nullable String reason,
        @Nullable String subject,
        @Nullable String subjectType)
        implements Serializable {

    /** An error with only a type and a message. */
    public static ApiError of(String type, @Nullable String message) {
        return new ApiError(type, message, null, null, null);
    }

    /** A {@code ValidationError} about one parameter or field. The usual reasons are "missing" and "invalid". */
    public static ApiError validation(String subject, String reason, @Nullable String message) {
        return new ApiError("ValidationError", message, reason, subject, "parameter");
    }

    /** This error with a reason: a fixed word that a client can test for. */
    public ApiError because(String newReason) {
        return new ApiError(type, message, newReason, subject, subjectType);
    }

    /** This error with what it is about, such as {@code about("customer", "newcomer")}. */
    public ApiError about(String newSubjectType, String newSubject) {
        return new ApiError(type, message, reason, newSubject, newSubjectType);
    }

    /** This error with another message. */
    public ApiError saying(String newMessage) {
        return new ApiError(type, newMessage, reason, subject, subjectType);
    }
}
