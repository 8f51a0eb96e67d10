package dev.catbell.builder.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.testing.ProjectTestBase;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Packs a front end with the real Ant, outside SAP Commerce. */
@Tag("end-to-end")
class AntPackingTest extends ProjectTestBase {
    @Test
    void theTaskThatNamesTheFrontEndWaitsAndThoseBeforeItDoNot() throws IOException {
        PackedShop packed = new PackedShop(shop, ".", "web");
        packed.frontEnd("dist");
        packed.edit("one");
        shop.antProject("""
                <copy todir='classes'><fileset dir='src/main/resources'/></copy>
                <echo file='${env.EVENTS}' append='true'>tested one</echo>
                <jar destfile='shop.jar'><zipfileset dir='${basedir}/web/dist' prefix='static'/></jar>
                """);

        shop.build().assertSucceeded();

        assertThat(packed.packed("shop.jar", "static")).containsEntry("index.html", "one");
    }
}
