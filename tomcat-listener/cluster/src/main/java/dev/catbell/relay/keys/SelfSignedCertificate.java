package dev.catbell.relay.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import javax.security.auth.x500.X500Principal;

/** Wraps an Ed25519 key in the least certificate that TLS accepts. The JDK has no public API that writes one. */
final class SelfSignedCertificate {
    private static final int INTEGER = 0x02;
    private static final int BIT_STRING = 0x03;
    private static final int OBJECT_ID = 0x06;
    private static final int UTC_TIME = 0x17;
    private static final int GENERALIZED_TIME = 0x18;
    private static final int SEQUENCE = 0x30;
    private static final int ONE_LENGTH_BYTE = 0x81;

    private SelfSignedCertificate() {}

    static X509Certificate certificate(KeyPair pair) throws GeneralSecurityException {
        byte[] ed25519 = der(SEQUENCE, der(OBJECT_ID, new byte[] {43, 101, 112}));
        byte[] name = new X500Principal("CN=relay").getEncoded();
        byte[] always = der(
                SEQUENCE,
                der(UTC_TIME, "700101000000Z".getBytes(UTF_8)),
                der(GENERALIZED_TIME, "99991231235959Z".getBytes(UTF_8)));
        byte[] serial = der(INTEGER, new byte[] {1});
        byte[] body = der(
                SEQUENCE, serial, ed25519, name, always, name, pair.getPublic().getEncoded());
        Signature signer = Signature.getInstance("Ed25519");
        signer.initSign(pair.getPrivate());
        signer.update(body);
        byte[] whole = der(SEQUENCE, body, ed25519, der(BIT_STRING, new byte[] {0}, signer.sign()));
        return (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(whole));
    }

    /** Nothing here is longer than 255 bytes. */
    private static byte[] der(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > Byte.MAX_VALUE) {
            out.write(ONE_LENGTH_BYTE);
        }
        out.write(length);
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
