package io.tailspec.remote.plan;

import io.tailspec.sql.text.TokenEditor.Span;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A block's LIMIT, OFFSET, FETCH or TOP. Each of the two numbers is one token. */
public record RowLimit(Optional<Span> offset, Optional<Span> count) {
  static final RowLimit NONE = new RowLimit(Optional.empty(), Optional.empty());

  /** In the text that these match, a number or a parameter is the index of its token. */
  private static final List<Pattern> FORMS =
      List.of(
              "(LIMIT (?<count>\\d+) )?(OFFSET (?<offset>\\d+) (ROWS? )?)?",
              "LIMIT (?<offset>\\d+) , (?<count>\\d+) ",
              "(OFFSET (?<offset>\\d+) (ROWS? )?)?(LIMIT|FETCH FIRST|FETCH NEXT) (?<count>\\d+) (ROWS? ONLY )?",
              "TOP (\\( )?(?<count>\\d+) (\\) )?(?<offset>(?!))?")
          .stream()
          .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE))
          .toList();

  /** Empty if the block has anything else before its items or after its ORDER BY. */
  static Optional<RowLimit> of(Query query, Block block) {
    String shape = shape(query, block.modifiers()) + shape(query, block.rest());
    return FORMS.stream()
        .map(form -> form.matcher(shape))
        .filter(Matcher::matches)
        .findFirst()
        .map(form -> new RowLimit(token(form.group("offset")), token(form.group("count"))));
  }

  private static String shape(Query query, Span span) {
    return Query.tokensOf(span)
        .mapToObj(
            i -> {
              String text = query.tokens.token(i).text();
              return (text.matches("\\d+|\\?") ? i : text) + " ";
            })
        .collect(Collectors.joining());
  }

  private static Optional<Span> token(@Nullable String index) {
    return Optional.ofNullable(index).map(Integer::parseInt).map(i -> new Span(i, i + 1));
  }
}
