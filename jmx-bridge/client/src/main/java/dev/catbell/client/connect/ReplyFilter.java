package dev.catbell.client.connect;

import java.io.ObjectInputFilter;

/** Keeps a remote JVM from making this one deserialize anything but JMX's own types. */
public final class ReplyFilter {
    private static final String PATTERN = "maxdepth=60;maxarray=" + ReplyTooLarge.BYTES
            + ";java.lang.*;java.lang.reflect.*;java.util.*;java.math.*;java.io.*;java.net.*;java.nio.**;java.rmi.**;"
            + "java.security.*;javax.security.auth.**;javax.management.**;javax.rmi.ssl.*;jdk.proxy*;com.sun.proxy.*;"
            + InterruptibleSocketFactory.class.getName() + ";!*";

    private ReplyFilter() {}

    /** Sets the JVM-wide filter, unless one is set. RMI offers no narrower place for one. Call it from {@code main}. */
    public static void install() {
        if (ObjectInputFilter.Config.getSerialFilter() == null) {
            ObjectInputFilter.Config.setSerialFilter(ObjectInputFilter.Config.createFilter(PATTERN));
        }
    }
}
