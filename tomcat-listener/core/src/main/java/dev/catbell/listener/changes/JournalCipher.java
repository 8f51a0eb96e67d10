package dev.catbell.listener.changes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.CatbellException;
import dev.catbell.listener.state.StateFolder;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Encrypts the secret values in the journal, with a key in a file of its own. */
final class JournalCipher {
    private static final String KEY_FILE = "journal.key";
    private static final byte VERSION = 1;
    private static final int KEY_BYTES = 32;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    private final StateFolder folder;

    JournalCipher(StateFolder folder) {
        this.folder = folder;
    }

    String encrypt(String value) {
        byte[] key = folder.read(KEY_FILE);
        if (!isKey(key)) {
            key = random(1 + KEY_BYTES);
            key[0] = VERSION;
            folder.replace(KEY_FILE, key);
        }
        byte[] nonce = random(NONCE_BYTES);
        Base64.Encoder base64 = Base64.getEncoder();
        return base64.encodeToString(nonce) + ":"
                + base64.encodeToString(crypt(Cipher.ENCRYPT_MODE, key, nonce, value.getBytes(UTF_8)));
    }

    String decrypt(String encrypted) {
        byte[] key = folder.read(KEY_FILE);
        if (!isKey(key)) {
            throw new CatbellException(KEY_FILE + " is missing or damaged.");
        }
        String[] parts = encrypted.split(":", 2);
        Base64.Decoder base64 = Base64.getDecoder();
        return new String(crypt(Cipher.DECRYPT_MODE, key, base64.decode(parts[0]), base64.decode(parts[1])), UTF_8);
    }

    private static boolean isKey(byte[] file) {
        return file.length == 1 + KEY_BYTES && file[0] == VERSION;
    }

    private static byte[] crypt(int mode, byte[] key, byte[] nonce, byte[] input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(mode, new SecretKeySpec(key, 1, KEY_BYTES, "AES"), new GCMParameterSpec(TAG_BITS, nonce));
            return cipher.doFinal(input);
        } catch (GeneralSecurityException e) {
            throw new CatbellException(
                    "A secret in the journal cannot be encrypted or decrypted: " + e.getMessage(), e);
        }
    }

    private static byte[] random(int length) {
        byte[] bytes = new byte[length];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }
}
