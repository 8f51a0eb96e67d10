package dev.catbell.cli.env;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.JsonOption;
import dev.catbell.cli.shell.LoginOptions;
import dev.catbell.cli.shell.StoreCommand;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.env.Environment;
import dev.catbell.client.env.Environments;
import dev.catbell.client.env.Passwords;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell env}. */
@Command(description = "Save and share sets of remote nodes.")
public final class EnvCommand extends StoreCommand<Environment> {
    static final class AddOptions extends LoginOptions {
        @Parameters(index = "0", paramLabel = "NAME")
        String name = "";

        @Parameters(
                index = "1..*",
                arity = "0..*",
                paramLabel = "ADDRESS",
                description =
                        "HOST:PORT, a JMX service URL, https://HOST/catbell/jolokia, or an address of 'catbell attach'.")
        List<String> addresses = new ArrayList<>();

        @Option(names = "--node", paramLabel = "ADDRESS", description = "Another way to give an address.")
        List<String> nodes = new ArrayList<>();

        @Option(names = "--protected", description = "Confirm each write.")
        boolean guarded;

        @Option(names = "--read-only", description = "Refuse every write.")
        boolean readOnly;

        @Option(
                names = "--password-stdin",
                description = "Read the password or token from standard input, and store it in the system's keychain.")
        boolean passwordOnStdin;

        @Option(
                names = "--attach-new",
                description = "Attach to each container, pod or server that has no listener, as soon as it is seen.")
        boolean attachNew;

        @Option(names = "--replace", description = "Replace an environment of the same name.")
        boolean replace;

        Environment environment() {
            Environment.Access writable = guarded ? Environment.Access.PROTECTED : Environment.Access.OPEN;
            Environment typed = over(
                    Environment.LOCAL,
                    name,
                    Stream.concat(addresses.stream(), nodes.stream()).toList(),
                    readOnly ? Environment.Access.READ_ONLY : writable);
            return attachNew ? UsageException.checking(() -> typed.attachingByItself(true)) : typed;
        }
    }

    public EnvCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected Environments store() {
        return context.catbell().environments();
    }

    @Command(description = "List the environments.")
    void list(@Mixin JsonOption format) {
        List<Environment> all = store().all();
        if (format.json()) {
            JsonObject.print(
                    context.terminal(),
                    all.stream()
                            .map(saved -> JsonObject.of("name", saved.name())
                                    .and("nodes", saved.nodes())
                                    .and("user", saved.user())
                                    .and("tls", saved.tls())
                                    .and("certificate", saved.certificate())
                                    .and("access", saved.access())));
            return;
        }
        TextTable table = new TextTable("NAME", "ACCESS", "LOGIN", "NODES");
        all.forEach(saved -> table.add(
                saved.name(),
                saved.access().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                (saved.user().isEmpty() ? saved.needsSecret() ? "token" : "-" : saved.user())
                        + (saved.tls() ? ", TLS" : ""),
                saved.discovered() ? "those on this machine" : String.join(", ", saved.nodes())));
        table.print(context.terminal(), "There is no environment.");
    }

    @Command(description = "Save an environment. Its password goes to the system's keychain, never into a file.")
    void add(@Mixin AddOptions options) {
        Environment environment = options.environment();
        Terminal terminal = context.terminal();
        store().save(environment, options.replace);
        terminal.say("Saved '" + environment.name() + "'. Try: catbell nodes --env \"" + environment.name() + "\"");
        terminal.flush();
        if (environment.needsSecret() && (options.passwordOnStdin || terminal.console() != null)) {
            String secret = terminal.readSecret("Password or token (empty to be asked each time)");
            if (!secret.isEmpty() && !context.catbell().passwords().store(environment, secret)) {
                terminal.warn("No keychain answers here, so the password was not stored. It will be asked for, unless "
                        + Passwords.variableFor(environment) + " is set.");
            }
        }
    }

    @Command(description = "Remove an environment, and its password.")
    void remove(@Parameters(paramLabel = "NAME") String name) {
        Environment removed = store().remove(name);
        context.catbell().passwords().forget(removed);
        context.terminal().say("Removed '" + removed.name() + "'.");
    }
}
