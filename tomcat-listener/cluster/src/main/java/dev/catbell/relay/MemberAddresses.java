package dev.catbell.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jgroups.Address;
import org.jgroups.util.ExtendedUUID;
import org.jgroups.util.UUID;

/** A member's address carries its name, so that each view is complete in itself. */
final class MemberAddresses {
    private static final String NAME = "n";
    /** An address holds 255 bytes for a key, and a character takes up to four. */
    private static final int NAME_LENGTH = 63;

    private MemberAddresses() {}

    static Address newAddress(String name) {
        int[] characters = name.codePoints().limit(NAME_LENGTH).toArray();
        return ExtendedUUID.randomUUID().put(NAME, new String(characters, 0, characters.length).getBytes(UTF_8));
    }

    static String id(Address member) {
        return ((UUID) member).toStringLong();
    }

    static String name(Address member) {
        byte[] name = member instanceof ExtendedUUID extended ? extended.get(NAME) : null;
        return name == null ? id(member) : new String(name, UTF_8);
    }
}
