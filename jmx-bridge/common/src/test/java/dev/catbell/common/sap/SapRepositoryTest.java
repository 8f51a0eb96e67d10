package dev.catbell.common.sap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SapRepositoryTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".",
                "core-customize",
                "core-customize/manifest.json",
                "core-customize/hybris/bin/platform",
                "js-storefront/shop/src",
                "docs/missing.md"
            })
    void theTwoFolderLayoutIsFoundFromAnyPathInIt(String start) throws IOException {
        Path core = write("core-customize/manifest.json", "{\"commerceSuiteVersion\": \"2211\"}");
        Path storefront = write("js-storefront/manifest.json", "{\"applications\": []}");
        write("js-storefront/shop/src/manifest.json", "{\"name\": \"A web app\", \"icons\": []}");
        write("core-customize/hybris/bin/platform/build.xml", "");

        SapRepository found = SapRepository.around(root.resolve(start)).orElseThrow();

        assertThat(found).isEqualTo(new SapRepository(root, root.resolve("core-customize")));
        assertThat(found.coreManifest()).contains(core);
        assertThat(found.storefrontManifest()).contains(storefront);
        assertThat(found.tree()).contains(new SapTree(root.resolve("core-customize/hybris")));
    }

    @Test
    void theOneFolderLayoutIsKnownByItsManifestBeforeThePlatformIsUnpacked() throws IOException {
        Path manifest = Files.writeString(
                root.resolve("manifest.json"), "{\"commerceSuiteVersion\" : \"2211\"}", StandardCharsets.UTF_16);

        SapRepository found =
                SapRepository.around(root.resolve("config/common.properties")).orElseThrow();

        assertThat(found).isEqualTo(new SapRepository(root, root));
        assertThat(found.coreManifest()).contains(manifest);
        assertThat(found.storefrontManifest()).isEmpty();
        assertThat(found.tree()).isEmpty();
    }

    @Test
    void aWebAppsManifestMakesNoRepository() throws IOException {
        assertThat(SapRepository.around(write("manifest.json", "{\"name\": \"A web app\", \"icons\": []}")))
                .isEmpty();
    }

    private Path write(String relative, String text) throws IOException {
        Path file = root.resolve(relative);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
