package dev.catbell.builder.recipe;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A program and its arguments, which no shell reads.
 *
 * @param shown what the user would have typed
 */
public record Command(List<String> words, String shown) {
    public Command {
        words = List.copyOf(words);
    }

    public static Command of(List<String> words) {
        return new Command(words, String.join(" ", words));
    }

    public static Command of(String... words) {
        return of(List.of(words));
    }

    /** The same with more arguments. */
    public Command with(List<String> arguments) {
        return new Command(
                Stream.concat(words.stream(), arguments.stream()).toList(),
                Stream.concat(Stream.of(shown), arguments.stream()).collect(Collectors.joining(" ")));
    }
}
