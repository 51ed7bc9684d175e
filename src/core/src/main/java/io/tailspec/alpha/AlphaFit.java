package io.tailspec.alpha;

import java.util.Optional;

/**
 * The result of fitting the tail index α to a max-spectrum.
 *
 * @param count the number of rows
 * @param estimate α with its interval; empty if the data allow none
 * @param status whether the estimate can be trusted, or why there is none
 * @param message the status in sentences, with a remedy
 */
public record AlphaFit(long count, Optional<Estimate> estimate, Status status, String message) {}
