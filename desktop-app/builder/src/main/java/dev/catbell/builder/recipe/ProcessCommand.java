package dev.catbell.builder.recipe;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A program and its arguments, which no shell reads.
 *
 * @param shown what the user would have typed
 */
public record ProcessCommand(List<String> words, String shown) {
    public ProcessCommand {
        words = List.copyOf(words);
    }

    public static ProcessCommand of(List<String> words) {
        return new ProcessCommand(words, String.join(" ", words));
    }

    public static ProcessCommand of(String... words) {
        return of(List.of(words));
    }

    /** The same with options that the user would not type. */
    public ProcessCommand withUnshown(List<String> options) {
        return new ProcessCommand(with(options).words(), shown);
    }

    /** The same with more arguments. */
    public ProcessCommand with(List<String> arguments) {
        return new ProcessCommand(
                Stream.concat(words.stream(), arguments.stream()).toList(),
                Stream.concat(Stream.of(shown), arguments.stream()).collect(Collectors.joining(" ")));
    }
}
