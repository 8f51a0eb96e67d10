package dev.catbell.client.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ServerXmlTest {
    @Provide
    Arbitrary<String> filler() {
        return Arbitraries.of(
                        " ",
                        "\t",
                        "\n",
                        "\r\n",
                        "\r",
                        "<!-- <Server> -->",
                        "<Listener className='x'/>",
                        "<?note > ?>",
                        "${tomcat.webapps}")
                .list()
                .ofMaxSize(6)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "7", tries = 500)
    void addingTwiceEqualsAddingOnceAndRemovingRestores(
            @ForAll("filler") String before, @ForAll("filler") String inside, @ForAll String name) {
        String original = before + "<Server\n port='8005'>" + inside + "</Server>";
        Map<String, String> attributes = Map.of("nodeName", name);

        String installed = new ServerXml(original).withListener(attributes, true);

        assertThat(installed).containsOnlyOnce("CatbellListener");
        assertThat(new ServerXml(installed).withListener(attributes, true)).isEqualTo(installed);
        assertThat(new ServerXml(installed).withoutListener()).isEqualTo(original);
    }
}
