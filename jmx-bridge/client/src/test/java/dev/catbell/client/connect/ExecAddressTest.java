package dev.catbell.client.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.common.CatbellException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExecAddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DOCKER://shop_1/                                  | docker://shop_1
            compose://market/web?attach=auto                  | compose://market/web?attach=auto
            k8s://shop/Deployments.apps/storefront            | k8s://shop/deployment/storefront
            k8s://shop/sts/orders?context=a@b:c/d&container=x | k8s://shop/statefulset/orders?container=x&context=a@b:c/d
            ssh://me@corp.example@host:2222/41                | ssh://me@corp.example@host:2222/41
            ssh://[::1]                                       | ssh://[::1]
            wsl://Ubuntu-24.04/7                              | wsl://Ubuntu-24.04/7
            """)
    void anAddressHasOneSpelling(String typed, String spelled) {
        assertThat(NodeAddress.parse(" " + typed + " ")).hasToString(spelled).isEqualTo(NodeAddress.parse(spelled));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "docker://",
                "docker://--privileged",
                "docker://a b",
                "docker://a/b",
                "ssh://-oProxyCommand=x",
                "ssh://-l@host",
                "ssh://a;b",
                "ssh://host/$(id)",
                "ssh://host/0",
                "k8s://shop/job/x",
                "k8s://shop/pod/-x",
                "k8s://shop/pod/x?container=-c",
                "k8s://shop/pod/x?context=",
                "k8s://a/pod/b?context=%",
                "wsl://a?context=b",
                "compose://a?attach=yes"
            })
    void whatCouldBeAnOptionOrACommandIsRefused(String typed) {
        assertThatThrownBy(() -> NodeAddress.parse(typed)).isInstanceOf(CatbellException.class);
    }

    @Test
    void aPasswordIsNotRepeated() {
        assertThatThrownBy(() -> NodeAddress.parse("ssh://me:hunter2@host"))
                .hasMessageNotContaining("hunter2")
                .hasMessageContaining("[USER@]HOST");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k8s://shop/deployment/web           | k8s://shop/pod/web-5d4-x2           | true
            k8s://shop/deployment/web?context=a | k8s://shop/deployment/web           | true
            k8s://shop/deployment/web?context=a | k8s://shop/deployment/web?context=b | false
            k8s://shop/deployment/web           | k8s://test/deployment/web           | false
            compose://market                    | podman://market_web_1               | true
            compose://market/web                | docker://market-db-1                | false
            ssh://me@host                       | ssh://host/41                       | true
            ssh://host                          | ssh://host2                         | false
            """)
    void addressesThatMayLeadToOneServerOverlap(String one, String other, boolean overlap) {
        ExecAddress first = (ExecAddress) NodeAddress.parse(one);
        ExecAddress second = (ExecAddress) NodeAddress.parse(other);

        assertThat(List.of(first.mayOverlap(second), second.mayOverlap(first))).containsOnly(overlap);
    }

    @Property(seed = "1", tries = 500)
    void anyContextSurvivesBeingStored(
            @ForAll @StringLength(min = 1, max = 30) @CharRange(from = ' ', to = '~') @Chars({'ł', '日'})
                    String context) {
        ExecAddress address = ExecAddress.of(ExecAddress.Scheme.DOCKER, "shop").with(ExecAddress.CONTEXT, context);

        assertThat(NodeAddress.parse(address.toString())).isEqualTo(address);
        assertThat(address.toString()).doesNotContain(" ", ",");
    }
}
