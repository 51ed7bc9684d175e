package io.tailspec.files;

import java.util.List;
import java.util.Set;

/**
 * What the conversion of a file to CSV found out.
 *
 * @param notes what it assumed, in sentences
 * @param strings the columns that the file itself says are text
 */
record Conversion(List<String> notes, Set<String> strings) {
  static final Conversion NONE = new Conversion(List.of(), Set.of());
}
