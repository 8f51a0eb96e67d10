package dev.catbell.relay.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;

/** Encrypts and authenticates short texts with AES-GCM, each tied to the key of the row that holds it. */
public final class RowCipher {
    private static final String VERSION = "1:";
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BYTES = 16;

    private final SecretKey key;
    private final SecureRandom random = new SecureRandom();

    RowCipher(SecretKey key) {
        this.key = key;
    }

    public String encrypt(String rowKey, byte[] content) {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        try {
            byte[] encrypted = cipher(Cipher.ENCRYPT_MODE, nonce, rowKey).doFinal(content);
            byte[] both = ByteBuffer.allocate(NONCE_BYTES + encrypted.length)
                    .put(nonce)
                    .put(encrypted)
                    .array();
            return VERSION + Base64.getEncoder().encodeToString(both);
        } catch (GeneralSecurityException e) {
            throw RelayKeys.unsupported(e);
        }
    }

    /** Empty if the text was altered, moved, or encrypted with another key. */
    public Optional<byte[]> decrypt(String rowKey, String encrypted) {
        try {
            byte[] both = encrypted.startsWith(VERSION)
                    ? Base64.getDecoder().decode(encrypted.substring(VERSION.length()))
                    : new byte[0];
            return both.length < NONCE_BYTES + TAG_BYTES
                    ? Optional.empty()
                    : Optional.of(cipher(Cipher.DECRYPT_MODE, both, rowKey)
                            .doFinal(both, NONCE_BYTES, both.length - NONCE_BYTES));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private Cipher cipher(int mode, byte[] nonce, String rowKey) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce, 0, NONCE_BYTES));
        cipher.updateAAD(rowKey.getBytes(UTF_8));
        return cipher;
    }
}
