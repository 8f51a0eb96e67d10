package dev.catbell.builder.sap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class AddonImportTest {
    private static final String ACTIVE = "@import \"../addons/on/responsive/less/on.less\";";
    private static final String OFF = "@import (less) '../addons/off/responsive/less/off.less';";

    @Property(seed = "13", tries = 300)
    void exactlyTheImportsOutsideCommentsAreActive(@ForAll("pieces") List<String> pieces) {
        String text = String.join("", pieces);

        assertThat(AddonImport.allIn(text).stream().filter(AddonImport::active))
                .extracting(found -> text.substring(found.start(), found.end()))
                .isEqualTo(pieces.stream().filter(ACTIVE::equals).toList());
        assertThat(AddonImport.makeUpAllOf(text)).isEqualTo(!pieces.contains(".a { top: $1 }"));
    }

    @Provide
    Arbitrary<List<String>> pieces() {
        return Arbitraries.of(
                        ACTIVE, "// " + OFF + "\n", "/* it's\n" + OFF + " */", "\r\n", " ", "\t", ".a { top: $1 }")
                .list()
                .ofMaxSize(12);
    }
}
