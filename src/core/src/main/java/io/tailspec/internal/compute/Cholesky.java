package io.tailspec.internal.compute;

/**
 * The factor L of a small covariance matrix LLᵀ. A fit needs a dozen of these in a few
 * microseconds, and solves with L alone, which commons-math's decomposition does not offer.
 */
public final class Cholesky {
  private final double[][] lower;

  /** Overwrites its argument, of which row i holds columns 0 to i. */
  public Cholesky(double[][] triangle) {
    lower = triangle;
    for (int i = 0; i < lower.length; i++) {
      double[] row = lower[i];
      for (int j = 0; j <= i; j++) {
        double rest = row[j] - dot(row, lower[j], j);
        row[j] = j == i ? Math.sqrt(rest) : rest / lower[j][j];
      }
    }
  }

  /** L⁻¹v, so that the dot product of two whitened vectors is uᵀ(LLᵀ)⁻¹v. */
  double[] whiten(double[] vector) {
    double[] white = new double[vector.length];
    for (int i = 0; i < white.length; i++) {
      white[i] = (vector[i] - dot(lower[i], white, i)) / lower[i][i];
    }
    return white;
  }

  /** (LLᵀ)⁻¹v. */
  public double[] solve(double[] vector) {
    double[] solution = whiten(vector);
    for (int i = solution.length - 1; i >= 0; i--) {
      solution[i] /= lower[i][i];
      for (int j = 0; j < i; j++) {
        solution[j] -= lower[i][j] * solution[i];
      }
    }
    return solution;
  }

  /** The square root of the matrix's determinant. */
  public double rootDeterminant() {
    double product = 1;
    for (int i = 0; i < lower.length; i++) {
      product *= lower[i][i];
    }
    return product;
  }

  /** The dot product. */
  public static double dot(double[] left, double[] right) {
    return dot(left, right, left.length);
  }

  private static double dot(double[] left, double[] right, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
