package dev.catbell.relay.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import org.junit.jupiter.api.Test;

class LocalAddressesTest {
    @Test
    void anInterfaceStandsForItsAddress() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();

        assertThat(LocalAddresses.named(
                        NetworkInterface.getByInetAddress(loopback).getName()))
                .isEqualTo(loopback);
    }

    @Test
    void theDefaultIsOneOfThisMachinesOwn() throws IOException {
        InetAddress preferred = LocalAddresses.preferred();

        assertThat(NetworkInterface.getByInetAddress(preferred)).isNotNull();
        assertThat(preferred.isLinkLocalAddress()).isFalse();
    }

    @Test
    void anotherMachinesAddressIsRefused() {
        assertThatThrownBy(() -> LocalAddresses.named("203.0.113.77"))
                .hasMessageContaining("no address or interface of this machine");
    }
}
