package dev.catbell.client.internal.jvm;

import dev.catbell.common.CatbellException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Makes the jar that a running JVM is asked to load: the agent's entry class alone. */
public final class EntryJar {
    private static final String ENTRY_CLASS = "dev.catbell.listener.agent.entry.CatbellAgent";

    private EntryJar() {}

    public static byte[] from(Path listener) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Agent-Class", ENTRY_CLASS);
        manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
        String name = ENTRY_CLASS.replace('.', '/') + ".class";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarFile source = new JarFile(listener.toFile(), false);
                JarOutputStream out = new JarOutputStream(bytes, manifest)) {
            JarEntry entry = source.getJarEntry(name);
            if (entry == null) {
                throw new CatbellException(listener.getFileName() + " has no Java agent. Install Catbell again.");
            }
            out.putNextEntry(new JarEntry(name));
            source.getInputStream(entry).transferTo(out);
        }
        return bytes.toByteArray();
    }
}
