package dev.catbell.occ.fields;

import dev.catbell.common.fields.FieldsException;

/** A bad {@code fields} value. It has the platform's name, so that the same error properties apply. */
public final class ConversionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ConversionException(FieldsException mistake) {
        super(mistake.getMessage(), mistake);
    }
}
