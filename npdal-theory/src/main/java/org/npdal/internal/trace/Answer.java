package org.npdal.internal.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a theorem was told, so that a replay can tell it the same in other numbers.
 *
 * @param arguments the vectors that it gave
 * @param vectors the one vector that it got; or, with a number, two whose inner product is part of that number
 * @param value the rest of the number, if there is any
 */
record Answer(List<Dyed> arguments, List<Dyed> vectors, Call.@Nullable Value value) {}
