package dev.catbell.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.testkit.Jars;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JarIT {
    @Test
    void isSmallAndKeepsToItsOwnPackages() throws IOException {
        assertThat(Files.size(Jars.listener())).isLessThanOrEqualTo(2_400_000);
        assertThat(files().keySet())
                .allMatch(name -> name.matches(
                        "dev/catbell/(api|listener)/.*|META-INF/(MANIFEST.MF|NOTICE|maven/dev.catbell/.*)"));
    }

    @Test
    void namesNoServletTypeAndNoLibraryOfAWebapp() throws IOException {
        Pattern foreign = Pattern.compile(
                "javax/servlet|jakarta/servlet|org/springframework/|org/apache/logging/|ch/qos/|de/hybris/");
        Map<String, String> files = files();

        assertThat(files.get("dev/catbell/listener/requests/RequestTracker.class"))
                .contains("org/apache/catalina/connector/Request");
        // This one is never loaded by the listener's loader, but below an application's Logback.
        assertThat(files.keySet())
                .filteredOn(name -> foreign.matcher(files.get(name)).find())
                .containsExactly("dev/catbell/listener/logging/LogbackTurboFilter.class");
    }

    private static Map<String, String> files() throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (ZipFile jar = new ZipFile(Jars.listener().toFile())) {
            for (ZipEntry entry : jar.stream().filter(any -> !any.isDirectory()).toList()) {
                files.put(
                        entry.getName(),
                        new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1));
            }
        }
        return files;
    }
}
