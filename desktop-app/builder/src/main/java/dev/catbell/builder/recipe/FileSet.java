package dev.catbell.builder.recipe;

import java.util.List;
import java.util.stream.Stream;

/** The files that some glob includes and none excludes. */
public record FileSet(List<Glob> included, List<Glob> excluded) {
    public FileSet {
        included = List.copyOf(included);
        excluded = List.copyOf(excluded);
    }

    public FileSet plus(List<Glob> more) {
        return new FileSet(Stream.concat(included.stream(), more.stream()).toList(), excluded);
    }

    public FileSet minus(List<Glob> fewer) {
        return new FileSet(
                included, Stream.concat(excluded.stream(), fewer.stream()).toList());
    }
}
