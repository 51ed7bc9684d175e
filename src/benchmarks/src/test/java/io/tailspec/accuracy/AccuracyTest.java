package io.tailspec.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.Estimate;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The study of docs/accuracy.md on fewer paths, held to the accuracy that the defaults promise. */
class AccuracyTest {
  private static final int PATHS = 100;

  @Test
  void alphaIsAccurateAndSaysWhenItIsNot() {
    List<Score> scores = alpha(32_768);
    Score all = Score.overAlpha(scores);
    assertThat(all.error()).isLessThan(0.070);
    assertThat(all.coverage()).isGreaterThan(0.85);
    assertThat(all.width()).isLessThan(0.30);
    assertThat(scores).filteredOn(score -> score.coverage() >= 0.9).hasSizeGreaterThanOrEqualTo(7);
    assertThat(scores).allMatch(score -> score.honest() >= 0.85);
    assertThat(scores.subList(0, 2)).allMatch(score -> score.ok() >= 0.9);
  }

  @Test
  void smallGroupsHaveLargerErrorsAndHonestIntervals() {
    Score tiny = Score.overAlpha(alpha(256));
    Score small = Score.overAlpha(alpha(2048));
    assertThat(small.error()).isLessThan(0.7 * tiny.error());
    assertThat(List.of(tiny, small))
        .allMatch(score -> score.coverage() > 0.8 && score.honest() > 0.85);
  }

  @Test
  void lightTailsAreNotOk() {
    for (Model model : Model.NOT_POWER.subList(0, 3)) {
      assertThat(Score.ofAlpha(model, model.fits(30, "")).ok()).as(model.label()).isLessThan(0.1);
    }
  }

  @Test
  void thetaIsAccurateAndHonest() {
    Score all = Score.overTheta(Model.THETA.stream().map(AccuracyTest::theta).toList());
    assertThat(all.error()).isLessThan(0.045);
    assertThat(all.coverage()).isGreaterThan(0.85);
    assertThat(all.width()).isLessThan(0.25);
    assertThat(theta(Model.LONG_CLUSTERS).error()).isLessThan(0.03);
    assertThat(theta(Model.INDEPENDENT).error()).isLessThan(0.05);
  }

  @Test
  void thetaFromASketchIsThatOfTheSeries() {
    assertThat(Model.THETA).allMatch(model -> Accuracy.sketchAgainstSeries(model, 10) < 0.01);
  }

  @Test
  void poolingCostsLittle() {
    double[] alpha = Accuracy.pooledOverSingle(Model.ALPHA.subList(4, 7), Score::ofAlpha, 40);
    double[] theta = Accuracy.pooledOverSingle(Model.THETA.subList(1, 4), Score::ofTheta, 40);
    assertThat(Arrays.stream(alpha).average().orElseThrow()).isLessThan(1.2);
    assertThat(Arrays.stream(theta).average().orElseThrow()).isLessThan(1.2);
  }

  @ParameterizedTest
  @CsvSource({"2048, 500, 0.22, 1.45", "16384, 200, 0.14, 1.0"})
  void levelsTenTimesBeyondTheDataAreAccurateAndHonest(
      int rows, int paths, double error, double width) {
    List<LevelScore> scores =
        LevelStudy.over(
            KnownTail.SUITE,
            tail -> LevelScore.ofQuantile(tail, LevelScore.AUTO, rows, 0.1, paths));
    LevelScore all = LevelScore.over(scores);

    assertThat(all.error()).isLessThan(error);
    assertThat(all.width()).isLessThan(width);
    assertThat(all.coverage()).isGreaterThan(0.9);
    assertThat(scores).allMatch(score -> score.coverage() >= 0.8);
  }

  @Test
  void levelsOfRealSeriesAreAccurateAndHonest() throws IOException {
    Collection<double[]> corpus = RealData.corpus().values();
    LevelScore drawn =
        LevelTask.score(corpus.stream().map(LevelTask::drawn).toList(), LevelScore.AUTO);
    LevelScore inOrder =
        LevelTask.score(corpus.stream().map(LevelTask::inOrder).toList(), LevelScore.AUTO);

    assertThat(drawn.error()).isLessThan(0.25);
    assertThat(drawn.coverage()).isGreaterThan(0.9);
    assertThat(drawn.width()).isLessThan(1.55);
    assertThat(inOrder.error()).isLessThan(0.3);
    assertThat(inOrder.coverage()).isGreaterThanOrEqualTo(0.8);
    assertThat(inOrder.width()).isLessThan(1.3);
  }

  @Test
  void intervalsCoverInsideTheData() {
    for (KnownTail tail : List.of(KnownTail.SUITE.get(1), KnownTail.SUITE.get(10))) {
      assertThat(
              List.of(
                  LevelScore.ofQuantile(tail, LevelScore.AUTO, 2048, 20, 200),
                  LevelScore.ofShortfall(tail, 2048, 20, 200)))
          .as(tail.label())
          .allMatch(score -> score.coverage() >= 0.88);
    }
  }

  @Test
  void aWeightedAlphaCoversWhileSteadyAndFollowsAFall() {
    List<List<Estimate>> paths = ChangeStudy.follow(ChangeStudy.FAMILIES.get(3), 30);

    assertThat(ChangeStudy.coverage(paths, 0, ChangeStudy.BEFORE)).isGreaterThanOrEqualTo(0.9);
    assertThat(ChangeStudy.median(paths, 4 * ChangeStudy.HALF_LIFE))
        .isCloseTo(ChangeStudy.AFTER, within(0.1));
  }

  @Test
  void equalTailsRarelyDifferAndUnequalOnesDo() {
    assertThat(ChangeStudy.FAMILIES)
        .allMatch(family -> ChangeStudy.rejected(family, 2, 2048, 200) <= 0.07);
    assertThat(ChangeStudy.rejected(ChangeStudy.FAMILIES.get(0), 1, 2048, 50)).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @EnumSource(MonitoringStudy.Recording.class)
  void anUnchangedQuantileIsSeldomRejected(MonitoringStudy.Recording recording) {
    for (int[] rows : new int[][] {{5000, 5000}, {1000, 20_000}}) {
      List<double[]> rates =
          MonitoringStudy.TAILS.parallelStream()
              .map(
                  tail ->
                      MonitoringStudy.rejections(tail, recording, rows, 1, 30, 0.5, 0.99, 0.999))
              .toList();
      for (int column : List.of(0, 1, 2)) {
        assertThat(rates.stream().mapToDouble(own -> own[column]).average().orElseThrow())
            .isLessThan(0.07);
      }
    }
  }

  @Test
  void aFactorOfOneAndAHalfInAFarQuantileIsMostlyFound() {
    assertThat(MonitoringStudy.power(20_000, 1.5, 200, 0.999)[0]).isGreaterThan(0.5);
  }

  @ParameterizedTest
  @EnumSource(MonitoringStudy.Buckets.class)
  void intervalsFromHistogramsCoverAndAreWideOnlyForWideBuckets(MonitoringStudy.Buckets buckets) {
    assertThat(MonitoringStudy.coverage(buckets, 20_000, 20, 0.99, 0.999, 0.9999))
        .allMatch(one -> one.mean() >= 0.9)
        .allMatch(one -> buckets != MonitoringStudy.Buckets.HDR || one.width() < 1.2);
  }

  /** Each share has a standard error of 2%, and their mean one of 0.4%. */
  @Test
  void theTestsOfAFitHoldTheirSizeAndHavePower() {
    double[] sizes =
        FitStudy.trueHypotheses().stream().mapToDouble(trial -> trial.share(100)).toArray();

    assertThat(StatUtils.mean(sizes)).isLessThan(0.055);
    assertThat(StatUtils.max(sizes)).isLessThan(0.13);
    assertThat(FitStudy.falseHypotheses()).allMatch(trial -> trial.share(40) > 0.2);
  }

  @Test
  void theIntervalsOfAFitCover() {
    assertThat(
            FitStudy.intervals().stream()
                .mapToDouble(trial -> trial.share(20))
                .average()
                .orElseThrow())
        .isGreaterThan(0.9);
  }

  private static List<Score> alpha(int rows) {
    return Model.ALPHA.stream()
        .map(model -> Score.ofAlpha(model, model.withRows(rows).fits(PATHS, "")))
        .toList();
  }

  private static Score theta(Model model) {
    return Score.ofTheta(model, model.fits(PATHS, ""));
  }
}
