package io.tailspec.files;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Values of type {@code V} that can be written in several ways {@code W}, of which a column keeps
 * to one.
 */
interface ValueFormat<W extends Enum<W>, V> {
  /** With the usual way first. */
  List<W> ways();

  /** Null if the cell is no value when read in this way. */
  @Nullable V read(String cell, W way);

  /** False only if every way would read the cell alike. */
  boolean mayDependOnWay(String cell);

  /** The way that custom gives to a column in which no cell settles it. */
  Optional<W> customary(String cell, List<W> possible, TableFile file);

  /** Whether nobody need be told that custom read the cell in this way. */
  default boolean goesWithoutSaying(String cell, W way) {
    return false;
  }

  /** Such as "a number". */
  String noun();

  /** Such as "with a decimal comma". */
  String describe(W way);

  /** The flag that chooses a way, whose values are the ways' names in lower case. */
  String flag();

  default boolean canRead(String cell) {
    return ways().stream().anyMatch(way -> read(cell, way) != null);
  }
}
