package dev.catbell.cli.shell;

import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.reading.UsageException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to log in to remote nodes. */
public class LoginOptions {
    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "The JMX user. The password is asked for, or read from CATBELL_PASSWORD.")
    String user = "";

    @Option(names = "--tls", description = "Insist on TLS for JMX.")
    boolean tls;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Trust this certificate, or those that it has issued.")
    @Nullable
    Path certificate;

    /** An environment with these options laid over another's login. */
    public Environment over(Environment base, String name, List<String> nodes, Environment.Access access) {
        return UsageException.checking(() -> new Environment(
                name,
                nodes,
                user.isEmpty() ? base.user() : user,
                tls || base.tls(),
                certificate == null
                        ? base.certificate()
                        : certificate.toAbsolutePath().toString(),
                access));
    }
}
