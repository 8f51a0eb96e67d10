package dev.catbell.relay;

import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;

/** Shading puts this in the place of the stream with which JGroups would read a serialized Java object. */
public final class RefusingObjectInput extends ObjectInputStream {
    /** Has the signature that JGroups calls, and always throws. */
    public RefusingObjectInput(InputStream unread, ClassLoader unused) throws IOException {
        throw new NotSerializableException("The relay reads no serialized Java objects");
    }
}
