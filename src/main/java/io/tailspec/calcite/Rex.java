package io.tailspec.calcite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;

/** Searches Calcite's row expressions. */
final class Rex {
  private Rex() {}

  /** Whether the test holds for the expression or for a part of it. */
  static boolean any(RexNode node, Predicate<RexNode> test) {
    return test.test(node) || parts(node).stream().anyMatch(part -> any(part, test));
  }

  /** Likewise for the expressions of one operator, without its inputs. */
  static boolean anyIn(RelNode operator, Predicate<RexNode> test) {
    return expressions(operator).stream().anyMatch(node -> any(node, test));
  }

  private static List<RexNode> expressions(RelNode operator) {
    if (operator instanceof Project project) {
      return project.getProjects();
    }
    if (operator instanceof Filter filter) {
      return List.of(filter.getCondition());
    }
    if (operator instanceof Join join) {
      return List.of(join.getCondition());
    }
    return operator instanceof TableFunctionScan scan ? List.of(scan.getCall()) : List.of();
  }

  private static List<RexNode> parts(RexNode node) {
    List<RexNode> parts = new ArrayList<>();
    if (node instanceof RexCall call) {
      parts.addAll(call.getOperands());
    }
    if (node instanceof RexOver over) {
      parts.addAll(over.getWindow().partitionKeys);
      over.getWindow().orderKeys.forEach(key -> parts.add(key.getKey()));
    }
    if (node instanceof RexFieldAccess access) {
      parts.add(access.getReferenceExpr());
    }
    return parts;
  }
}
