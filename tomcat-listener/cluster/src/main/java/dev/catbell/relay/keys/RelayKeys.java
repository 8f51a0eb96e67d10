package dev.catbell.relay.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.spec.NamedParameterSpec;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** Derives a key for each purpose from the secret. Nodes work together only if they derive alike, so none of it may change. */
public final class RelayKeys {
    private static final String HMAC = "HmacSHA256";
    private static final int ROUNDS = 20_000;
    private static final int BITS = 256;
    private static final int ID_BYTES = 16;

    private final SecretKeySpec root;

    public RelayKeys(String secret, String relayName) {
        byte[] salt = ("catbell relay 1 " + relayName).getBytes(UTF_8);
        try {
            root = new SecretKeySpec(
                    SecretKeyFactory.getInstance("PBKDF2With" + HMAC)
                            .generateSecret(new PBEKeySpec(secret.toCharArray(), salt, ROUNDS, BITS))
                            .getEncoded(),
                    HMAC);
        } catch (GeneralSecurityException e) {
            throw unsupported(e);
        }
    }

    /** Tells this relay's rows from those of others in the same table. */
    public String tableId() {
        return HexFormat.of().formatHex(derive("table id"), 0, ID_BYTES);
    }

    /** For the rows of that table. */
    public RowCipher rowCipher() {
        return new RowCipher(new SecretKeySpec(derive("table rows"), "AES"));
    }

    /** An Ed25519 private key is any 32 bytes, but the JDK computes its public key only while it generates a pair. */
    KeyPair identity() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("Ed25519", "SunEC");
        generator.initialize(NamedParameterSpec.ED25519, new FixedRandom(derive("identity")));
        return generator.generateKeyPair();
    }

    static IllegalStateException unsupported(GeneralSecurityException cause) {
        return new IllegalStateException("The relay needs the JDK's standard security providers: " + cause, cause);
    }

    private byte[] derive(String purpose) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(root);
            return mac.doFinal(purpose.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw unsupported(e);
        }
    }

    private static final class FixedRandom extends SecureRandom {
        private static final long serialVersionUID = 1;
        private final byte[] key;

        FixedRandom(byte[] key) {
            this.key = key;
        }

        @Override
        public void nextBytes(byte[] target) {
            System.arraycopy(key, 0, target, 0, target.length);
        }
    }
}
