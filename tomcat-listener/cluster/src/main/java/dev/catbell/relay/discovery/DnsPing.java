package dev.catbell.relay.discovery;

import dev.catbell.relay.host.HostAndPort;
import dev.catbell.relay.host.RelayLog;
import java.util.List;
import java.util.regex.Pattern;
import javax.naming.NamingException;
import org.jgroups.Address;
import org.jgroups.conf.ClassConfigurator;
import org.jgroups.protocols.PingData;
import org.jgroups.protocols.dns.AddressedDNSResolver;
import org.jgroups.protocols.dns.DNS_PING;

/** DNS_PING for {@code [dns://server[:port]/]name[:port]}. A name that begins with an underscore is an SRV record. */
final class DnsPing extends DNS_PING {
    private static final Pattern FORM = Pattern.compile("(?:(?i:dns)://([^/]++)/)?(.*)", Pattern.DOTALL);
    private static final int DNS_PORT = 53;

    private final HostAndPort name;
    private final RelayLog relayLog;

    DnsPing(String text, int defaultPort, RelayLog relayLog) {
        this.relayLog = relayLog;
        var parts = FORM.matcher(text).results().findFirst().orElseThrow();
        name = HostAndPort.parse("relayDns", parts.group(2), defaultPort);
        id = ClassConfigurator.getProtocolId(DNS_PING.class);
        dns_address = parts.group(1) == null
                ? ""
                : HostAndPort.parse("relayDns", parts.group(1), DNS_PORT).toString();
        dns_query = name.host();
        // This makes DNS_PING keep the ports that the resolver gives.
        dns_record_type = "SRV";
    }

    /** DNS may not list everyone, so the coordinator has to tell the members of each newcomer's address. */
    @Override
    public boolean isDynamic() {
        return false;
    }

    @Override
    protected void sendDiscoveryResponse(List<PingData> everyone, Address asker) {
        super.sendDiscoveryResponse(DiscoveryResponses.forRequester(asker, everyone, view, local_addr), asker);
    }

    @Override
    public void init() throws Exception {
        dns_resolver = new Resolver();
        super.init();
    }

    private final class Resolver extends AddressedDNSResolver {
        Resolver() throws NamingException {
            super(dns_context_factory, dns_address);
        }

        @Override
        public List<Address> resolveIps(String query, DNSRecordType ignored) {
            List<Address> found = query.startsWith("_")
                    ? resolveSRVEntries(query)
                    : resolveIPEntries(query, Integer.toString(name.port()));
            if (found.isEmpty()) {
                relayLog.warn(
                        "dns", "relayDns names " + query + ", for which DNS has no address. The relay keeps asking.");
            }
            return found;
        }

        /** JGroups would ask the system for the targets of an SRV record, even where a server is given. */
        @Override
        protected List<Address> resolveIPEntries(String host, String port) {
            return dns_address.isEmpty() ? super.resolveIPEntries(host, port) : resolveAEntries(host, port);
        }
    }
}
