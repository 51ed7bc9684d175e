package io.tailspec.spark;

import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.text.SqlText;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.Analyzer;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Exists;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Generate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.internal.SessionState;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.StringType;
import scala.Option;
import scala.collection.Seq;

/** The plan of a table function's call, on a sample or on the text of a query. */
final class TablePlans {
  private TablePlans() {}

  static LogicalPlan of(TableFunction function, Seq<Expression> call) throws SQLException {
    function.signature().checkCount(call.size());
    Expression first = call.head();
    boolean isText = function.takesQuery() && first.dataType() instanceof StringType;
    if (isText && !first.foldable()) {
      throw new SQLSyntaxErrorException(
          function.name() + ": the text of a query must be a constant", "42000");
    }
    Object text = isText ? first.eval(null) : null;
    return text == null
        ? generate(function, call, new OneRowRelation())
        : perGroup(function, Seqs.toJava(call), analyse(function, text.toString()));
  }

  private static LogicalPlan analyse(TableFunction function, String sql) throws SQLException {
    SqlText text = SqlText.inSpark(sql);
    if (!text.looksLikeOneQuery()) {
      throw function.notAQuery();
    }
    SessionState session = SparkSession.active().sessionState();
    try {
      // The rule for a query has no INSERT, even after a WITH.
      LogicalPlan query = session.sqlParser().parseQuery(text.statements().get(0));
      LogicalPlan analysed = asSubquery(query, session.analyzer());
      session.analyzer().checkAnalysis(analysed);
      return analysed;
    } catch (ParseException e) {
      throw new SQLSyntaxErrorException(
          function.name() + ": " + e.getMessage(), e.getSqlState(), e);
    }
  }

  /** An analysis of its own would look up the names in a view's text in the caller's schema. */
  private static LogicalPlan asSubquery(LogicalPlan query, Analyzer analyzer) {
    Exists subquery =
        new Exists(
            query,
            Seqs.toScala(List.of()),
            NamedExpression.newExprId(),
            Seqs.toScala(List.of()),
            Option.empty());
    Filter resolved =
        (Filter) analyzer.ResolveSubquery().apply(new Filter(subquery, new OneRowRelation()));
    return ((Exists) resolved.condition()).plan();
  }

  private static LogicalPlan perGroup(
      TableFunction function, List<Expression> call, LogicalPlan query) throws SQLException {
    List<NamedExpression> columns =
        new ArrayList<>(
            function.passedColumns(
                Seqs.toJava(query.output()),
                column -> column.dataType() instanceof BinaryType,
                Attribute::name,
                String::equalsIgnoreCase));
    List<Expression> arguments = new ArrayList<>(call);
    arguments.set(0, query.output().last());
    Generate rows = generate(function, Seqs.toScala(arguments), query);
    columns.addAll(Seqs.toJava(rows.generatorOutput()));
    return new Project(Seqs.toScala(columns), rows);
  }

  private static Generate generate(
      TableFunction function, Seq<Expression> call, LogicalPlan input) {
    SparkTable table = new SparkTable(function.name(), call);
    List<Attribute> output =
        List.copyOf(Seqs.toJava(DataTypeUtils.toAttributes(table.elementSchema())));
    return new Generate(
        table, Seqs.toScala(List.of()), false, Option.empty(), Seqs.toScala(output), input);
  }
}
