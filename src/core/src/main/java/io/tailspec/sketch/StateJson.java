package io.tailspec.sketch;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes a state as JSON. It holds only numbers and fixed words, so nothing needs escaping. */
final class StateJson {
  private StateJson() {}

  static String of(Series series) {
    return "{" + common(series.kind(), series.kind().version, series) + "}";
  }

  static String of(Sketch sketch) {
    return "{"
        + common(sketch.kind(), sketch.version(), sketch)
        + (sketch.isWeighted() ? ",\"weight\":" + sketch.weight() : "")
        + ",\"runs\":"
        + sketch.blocks().runs().stream()
            .filter(run -> sketch.weightedState() == null)
            .map(StateJson::run)
            .collect(joining(",", "[", "]"))
        + ",\"histogram\":"
        + histogram(sketch.distribution().histogram())
        + (sketch.ranges().isEmpty() ? "" : ",\"ranges\":" + ranges(sketch.ranges().all()))
        + "}";
  }

  private static String common(Kind kind, int version, Sample sample) {
    Spectrum spectrum = sample.spectrum();
    Spectrum shuffled = sample.shuffledSpectrum();
    return "\"kind\":\"%s\",\"version\":%s,\"n\":%s,\"spectrum\":%s"
        .formatted(
            kind.label,
            version,
            sample.count(),
            array(spectrum.lastScale(), i -> scale(i + 1, spectrum, shuffled)));
  }

  private static String scale(int j, Spectrum spectrum, Spectrum shuffled) {
    return "{\"j\":%s,\"blocks\":%s,\"y\":%s,\"y_shuffled\":%s}"
        .formatted(j, spectrum.blocks(j), y(spectrum, j), y(shuffled, j));
  }

  private static String y(Spectrum spectrum, int j) {
    return j < spectrum.firstScale() ? "null" : Double.toString(spectrum.y(j));
  }

  private static String run(Run run) {
    int[] scales = run.scales();
    return "{\"from\":%s,\"to\":%s,\"blocks\":%s}"
        .formatted(
            run.start() + 1,
            run.end(),
            array(
                scales.length, i -> "{\"j\":%s,\"max\":%s}".formatted(scales[i], run.maximum(i))));
  }

  private static String histogram(Histogram histogram) {
    return "{\"negatives\":%s,\"zeros\":%s,%s%s}"
        .formatted(
            histogram.negatives(),
            histogram.zeros(),
            storeJson(histogram.positive()),
            histogram.isSigned() ? ",\"negative\":{" + storeJson(histogram.negative()) + "}" : "");
  }

  private static String ranges(List<Range> all) {
    return array(
        all.size(),
        i ->
            "{\"low\":%s,\"high\":%s,\"count\":%s}"
                .formatted(edge(all.get(i).low()), edge(all.get(i).high()), all.get(i).rows()));
  }

  private static String edge(double value) {
    return Math.abs(value) == Range.OPEN ? "null" : Double.toString(value);
  }

  private static String storeJson(BucketStore store) {
    return "\"largest\":%s,\"buckets\":%s"
        .formatted(
            array(store.top().length, i -> Double.toString(store.top()[i])),
            array(
                store.keys().length,
                i ->
                    "{\"log2\":%s,\"count\":%s}"
                        .formatted(store.log(store.entries() - 1 - i), store.counts()[i])));
  }

  private static String array(int length, IntFunction<String> element) {
    return IntStream.range(0, length).mapToObj(element).collect(joining(",", "[", "]"));
  }
}
