package io.tailsheet.distribution.sectors;

import io.tailsheet.numerics.Normal;
import io.tailsheet.numerics.RandomStreams;
import io.tailsheet.numerics.ScrambledSobol;
import java.util.Arrays;
import java.util.List;

/**
 * Values of the factors that the sectors share, with weights, in replicates whose means are each an
 * estimate. A replicate gives the same years whenever it is asked.
 */
interface CommonYears {
  /** Takes one year: the value of each common factor, and its weight. */
  interface Visitor {
    void visit(double[] factors, double weight);
  }

  /** The normal that a factor is drawn from. */
  record Aim(double mean, double deviation) {}

  int replicates();

  /** Returns the number of years in each replicate, by which its weighted sum is divided. */
  int count();

  /**
   * Returns the years for a reading. Sampled ones are drawn anew as one sequence, which is more
   * even than its replicates were.
   *
   * @param draw tells apart readings that must be independent
   * @param times how many replicates' worth it takes
   * @param most the years that count as one's worth, if it has more
   */
  default CommonYears redrawn(int draw, int times, int most) {
    return this;
  }

  /** Visits the years of a replicate, from one on. */
  void visit(int replicate, int from, Visitor visitor);

  /** With no common factor there is one year, which has the mass of the line. */
  record Single(double mass) implements CommonYears {
    @Override
    public int replicates() {
      return 1;
    }

    @Override
    public int count() {
      return 1;
    }

    @Override
    public void visit(int replicate, int from, Visitor visitor) {
      visitor.visit(new double[0], mass);
    }
  }

  /** The trapezoid rule for one factor, dealt out in turn so that the cores can share it. */
  record Even(double reach, int count) implements CommonYears {
    private static final int PARTS = 4;

    static Even spaced(double reach, double spacing) {
      return new Even(reach, (int) Math.ceil(2 * reach / spacing / PARTS));
    }

    @Override
    public int replicates() {
      return PARTS;
    }

    @Override
    public void visit(int replicate, int from, Visitor visitor) {
      for (int i = from; i < count; i++) {
        double z = reach * (2 * (i * PARTS + replicate + 0.5) / (count * PARTS) - 1);
        visitor.visit(new double[] {z}, 2 * reach * Normal.density(z));
      }
    }
  }

  /**
   * Scrambled Sobol points, with the first factors drawn from other normals than their own.
   *
   * @param stream tells apart sets of points that must be independent
   */
  record Scrambled(int factors, List<Aim> aims, int stream, int replicates, int count)
      implements CommonYears {
    static final int FEWEST = 64;
    static final int REPLICATES = 16;

    @Override
    public CommonYears redrawn(int draw, int times, int most) {
      return new Scrambled(
          factors, aims, stream - 1 - draw, 1, times * Math.max(2 * FEWEST, Math.min(most, count)));
    }

    Scrambled withCount(int other) {
      return new Scrambled(factors, aims, stream, replicates, other);
    }

    @Override
    public void visit(int replicate, int from, Visitor visitor) {
      ScrambledSobol points = new ScrambledSobol(factors, RandomStreams.of(stream, replicate));
      double[] values = new double[factors];
      for (int i = 0; i < count; i++) {
        points.next(values);
        if (i >= from) {
          Arrays.setAll(values, factor -> Normal.quantile(values[factor]));
          visitor.visit(values, aim(values));
        }
      }
    }

    /** Moves standard normal values to the aims, and returns their likelihood ratio. */
    private double aim(double[] values) {
      double scale = 1;
      double log = 0;
      for (int factor = 0; factor < aims.size(); factor++) {
        double aimed = aims.get(factor).mean() + aims.get(factor).deviation() * values[factor];
        log += (values[factor] * values[factor] - aimed * aimed) / 2;
        scale *= aims.get(factor).deviation();
        values[factor] = aimed;
      }
      return scale * Math.exp(log);
    }
  }
}
