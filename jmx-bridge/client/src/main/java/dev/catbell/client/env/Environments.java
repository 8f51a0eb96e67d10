package dev.catbell.client.env;

import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.store.NamedStore;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.CatbellHome;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in environment {@code local} and the saved ones, in {@code environments.json}. */
public final class Environments extends NamedStore<Environment, Environments.Content> {
    /** The file's content. */
    public record Content(List<Environment> environments) {}

    public Environments(CatbellHome home) {
        super(home.resolve("environments.json"), "environment", "env", Content.class);
    }

    /** {@code local}, then the saved ones. */
    @Override
    public List<Environment> all() {
        return Stream.concat(Stream.of(Environment.LOCAL), super.all().stream()).toList();
    }

    /** {@code local} is found even when the file is damaged. */
    @Override
    public Environment get(String name) {
        return name.equalsIgnoreCase(Environment.LOCAL.name()) ? Environment.LOCAL : super.get(name);
    }

    /** Of the saved environments that these addresses may belong to, the best guarded; otherwise {@code local}. */
    public Environment guarding(List<NodeAddress> addresses) {
        return all().stream()
                .filter(saved -> addresses.stream().anyMatch(saved::mayInclude))
                .max(Comparator.comparing(Environment::access))
                .orElse(Environment.LOCAL);
    }

    @Override
    protected void checkSavable(Environment environment) {
        if (environment.discovered()) {
            throw new CatbellException("The name 'local' belongs to the nodes on this machine. Choose another.");
        }
        if (environment.nodes().isEmpty()) {
            throw new CatbellException(
                    "The environment '" + environment.name() + "' has no node. Give at least one address.");
        }
    }

    @Override
    protected String nameOf(Environment environment) {
        return environment.name();
    }

    @Override
    protected @Nullable List<Environment> unwrap(Content content) {
        return content.environments();
    }

    @Override
    protected Content wrap(List<Environment> environments) {
        return new Content(environments);
    }
}
