package io.tailspec.sql.text;

import static java.util.stream.Collectors.joining;

import io.tailspec.sql.catalogue.TableFunction;
import java.util.List;
import java.util.stream.IntStream;

/** Respells what other engines accept and Calcite's parser does not. No parameter changes place. */
final class CalciteRewriter {
  private CalciteRewriter() {}

  static String rewrite(TokenEditor editor) {
    for (int i = 0; i < editor.size(); i++) {
      if (editor.callAt(i, TableFunction.class).isPresent() && !editor.is(i - 1, ".")) {
        rewriteTableCall(editor, i);
      }
    }
    for (int i = 0; i < editor.size(); i++) {
      if (namesColumnLikeAType(editor, i) || isTruncatedColumn(editor, i)) {
        editor.surround(i, i, SqlText.NAME_ESCAPE, "");
      }
    }
    InfixCasts.rewrite(editor);
    for (int last = editor.size() - 1; editor.is(last, ";"); last--) {
      editor.replace(last, last + 1, "");
    }
    return editor.result();
  }

  private static void rewriteTableCall(TokenEditor editor, int name) {
    int close = editor.closer(name + 1);
    boolean inTable = editor.is(name - 2, "TABLE") && editor.is(name - 1, "(");
    int first = inTable ? name - 2 : name;
    int samples =
        editor.callAt(name, TableFunction.class).orElseThrow().signature().required().size();
    List<TokenEditor.Span> arguments =
        editor.items(name + 2, close).stream().limit(samples).toList();
    if (arguments.stream().anyMatch(argument -> isSubquery(editor, argument))) {
      // Calcite cannot evaluate a subquery there, but can pass a column of one.
      String call =
          IntStream.range(0, arguments.size())
              .mapToObj(i -> "arguments.s" + i)
              .collect(joining(", ", editor.token(name).text() + "(", ""));
      boolean lacksLateral = first == name && follows(editor, name);
      editor.replace(
          first, name + 2, (lacksLateral ? "LATERAL " : "") + "(SELECT f.* FROM (SELECT ");
      for (int i = 0; i < arguments.size(); i++) {
        String end = i == arguments.size() - 1 ? ") AS arguments, LATERAL TABLE(" + call : "";
        editor.surround(
            arguments.get(i).start(), arguments.get(i).end() - 1, "", " AS s" + i + end);
      }
      editor.replace(close, close + (inTable ? 2 : 1), ")) AS f)");
    } else if (!inTable && (editor.is(name - 1, "LATERAL") || follows(editor, name))) {
      editor.surround(
          name, close, editor.is(name - 1, "LATERAL") ? "TABLE(" : "LATERAL TABLE(", ")");
    }
  }

  /** Whether the call comes after another table, and has an argument that may name its columns. */
  private static boolean follows(TokenEditor editor, int name) {
    return (editor.is(name - 1, ",") || editor.is(name - 1, "JOIN"))
        && editor.topLevel(name + 2, editor.closer(name + 1)).stream()
            .anyMatch(i -> !editor.token(i).name().isEmpty());
  }

  /** DATE, TIME or TIMESTAMP where it is no type and starts no literal. */
  private static boolean namesColumnLikeAType(TokenEditor editor, int i) {
    if (!editor.isAny(i, "DATE", "TIME", "TIMESTAMP") || editor.is(i - 1, ":")) {
      return false;
    }
    boolean beforeLiteral =
        i + 1 < editor.size() && editor.token(i + 1).category() == Token.Category.LITERAL;
    boolean inCast = editor.is(i - 1, "AS") && editor.isAny(i + 1, ")", "ARRAY", "FORMAT");
    return !beforeLiteral && !inCast && !editor.isAny(i + 1, "(", "WITH", "WITHOUT", "ZONE");
  }

  /** In date_trunc('month', day) Calcite would read the column as a unit. */
  private static boolean isTruncatedColumn(TokenEditor editor, int i) {
    return editor.is(i - 4, "DATE_TRUNC")
        && editor.token(i - 2).category() == Token.Category.LITERAL
        && editor.token(i).category() == Token.Category.WORD
        && editor.is(i + 1, ")")
        && !editor.token(i).text().matches("(?i)(CURRENT_|LOCALTIME).*");
  }

  private static boolean isSubquery(TokenEditor editor, TokenEditor.Span argument) {
    int start = argument.start();
    return editor.opensParentheses(start)
        && editor.closer(start) == argument.end() - 1
        && (editor.is(start + 1, "SELECT") || editor.is(start + 1, "WITH"));
  }
}
