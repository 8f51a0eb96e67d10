package dev.catbell.client.connect;

/**
 * What a connection to a remote node needs beside its address.
 *
 * @param secret the JMX password or the HTTP token; empty if there is none
 * @param certificate a file to trust in place of Java's authorities; or empty
 */
public record Login(String user, String secret, boolean tls, String certificate) {
    /** Leaves the secret out. */
    @Override
    public String toString() {
        return "Login[user=" + user + ", tls=" + tls + "]";
    }
}
