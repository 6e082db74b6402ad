package io.tailsheet.distribution.transform;

import io.tailsheet.numerics.Internal;
import java.util.List;

/** The transform of a book's loss, averaged over the factors: the distribution near one anchor. */
@Internal
public abstract class LossTransform implements Invertible {
  /** The first values of a transform: the control, its mass and its mean. The entries follow. */
  private static final int HEAD = 3;

  public final Window window;

  public LossTransform(Window window) {
    this.window = window;
  }

  @Override
  public Window window() {
    return window;
  }

  /** Tells whether the tail is as good at losses well below the anchor as it is there. */
  public boolean servesLowerLosses() {
    return false;
  }

  /** Returns the share by which the tail may be wrong, beyond the tolerance that was asked for. */
  public abstract double doubt();

  /** Reads what each of so many obligors loses jointly with the book. */
  public abstract JointReadings.Values defaults(JointReadings readings, int obligors);

  /** A transform, with the mass and the mean of the distribution that it belongs to. */
  public record Totals(double mass, double mean, Spectrum transform) {
    /** Returns those of no distribution at all. */
    public static Totals none() {
      return new Totals(0, 0, new Spectrum(0, 0));
    }

    public static Totals mean(List<Totals> all) {
      return all.stream().reduce(none(), (sum, one) -> sum.plus(1.0 / all.size(), one));
    }

    public Totals times(double factor) {
      return none().plus(factor, this);
    }

    /** Returns these plus a multiple of others. */
    public Totals plus(double factor, Totals other) {
      Spectrum sum = new Spectrum(Math.max(transform.length, other.transform.length), 0);
      sum.add(1, transform);
      sum.add(factor, other.transform);
      return new Totals(mass + factor * other.mass, mean + factor * other.mean, sum);
    }

    /** Reads what {@link #pack} wrote, or a weighted sum of such. */
    public static Totals unpack(double[] values) {
      return new Totals(values[1], values[2], Spectrum.unpack(values, HEAD));
    }

    /** Returns the values to average, whose first is left for the control. */
    public double[] pack() {
      double[] values = transform.pack(HEAD);
      values[1] = mass;
      values[2] = mean;
      return values;
    }
  }
}
