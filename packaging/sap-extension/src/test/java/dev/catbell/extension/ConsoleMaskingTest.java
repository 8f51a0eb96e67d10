package dev.catbell.extension;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The extension's rules for the admin console, held against the listener's attributes. */
class ConsoleMaskingTest {
    private static final Path ATTRIBUTES =
            Path.of("../../tomcat-listener/core/src/main/java/dev/catbell/listener/CatbellAttributes.java");

    @Test
    void bothRulesHideEverySecretAttributeAndNoOther() throws IOException {
        Properties rules = new Properties();
        try (InputStream file = Files.newInputStream(Path.of("src/main/extension/project.properties"))) {
            rules.load(file);
        }
        Pattern pattern =
                Pattern.compile(rules.getProperty("configuration.view.regex.rule.catbell"), Pattern.CASE_INSENSITIVE);
        List<String> keys = Pattern.compile("void set(\\w+)")
                .matcher(Files.readString(ATTRIBUTES))
                .results()
                .map(setter -> "catbell." + setter.group(1))
                .toList();

        assertThat(keys.stream().filter(pattern.asPredicate()))
                .usingElementComparator(String.CASE_INSENSITIVE_ORDER)
                .containsExactlyInAnyOrder(rules.getProperty("configuration.view.blacklist.catbell")
                        .split(",", -1))
                .contains("catbell.httpToken", "catbell.httpReadToken", "catbell.relaySecret");
        assertThat(List.of("catbell.http_token", "cluster.3.catbell.relaySecret", "catbell.relay_jdbc_url"))
                .allMatch(pattern.asPredicate());
    }
}
