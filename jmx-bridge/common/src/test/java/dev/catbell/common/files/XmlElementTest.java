package dev.catbell.common.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlElementTest {
    @TempDir
    Path folder;

    @Test
    void aFileThatIsKeptByHandIsReadInAnyCaseWithAnyPrefixAndItsOwnEntities() throws IOException {
        Path file = Files.writeString(folder.resolve("localextensions.xml"), """
                <!DOCTYPE config SYSTEM "missing.dtd" [<!ENTITY shop "acme">]>
                <config xsi:schema="undeclared"><y:Extension y:NAME=" &shop;core " dir=""/></config>""");

        List<XmlElement> all = XmlElement.readAll(file);

        assertThat(all).extracting(element -> element.is("extension")).containsExactly(false, true);
        assertThat(all.get(1).find("name")).contains("acmecore");
        assertThat(all.get(1).find("dir")).isEmpty();
    }

    @Test
    void aFileThatItRefersToIsNotRead() throws IOException {
        Path other = Files.writeString(folder.resolve("other.xml"), "<extension/>");
        Path file = Files.writeString(
                folder.resolve("localextensions.xml"),
                "<!DOCTYPE a [<!ENTITY more SYSTEM \"" + other.toUri() + "\">]><a>&more;</a>");

        assertThatThrownBy(() -> XmlElement.readAll(file)).hasMessageContaining("is not valid XML");
    }
}
