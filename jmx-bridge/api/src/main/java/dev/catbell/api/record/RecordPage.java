package dev.catbell.api.record;

/**
 * Some rows of a stream.
 *
 * @param rows in the format of the record's files
 * @param damaged how many could not be read
 * @param next where to go on; 0 after the last page
 */
public record RecordPage(String rows, int damaged, long next) {}
