package io.tailspec.files;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. All that is null is found from the file itself.
 *
 * @param headerLine counted from 1, or 0 for none
 * @param textColumns the names of columns that are text, whatever they look like
 * @param missing codes for no value, each perhaps after a column's name and an equals sign
 */
public record FileSettings(
    @Nullable Character delimiter,
    @Nullable Integer headerLine,
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dates,
    @Nullable Charset encoding,
    List<String> textColumns,
    @Nullable String sheet,
    List<String> missing) {
  /** The delimiter that stands for any run of blanks. */
  public static final char BLANKS = '\0';

  /** The two ways to write one and a half. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** The order of day, month and year in a date that does not start with four digits. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }
}
