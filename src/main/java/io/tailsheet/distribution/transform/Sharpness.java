package io.tailsheet.distribution.transform;

import io.tailsheet.numerics.Internal;

/**
 * How sharply a {@link Window} shows a distribution.
 *
 * @param size the points in the shortest period; the blur is about {@code 2.75 anchor / size}
 * @param accuracy the relative error allowed in the tail
 */
@Internal
public record Sharpness(int size, double accuracy) {
  /** These two only find where to look. */
  public static final Sharpness ROUGH = new Sharpness(256, 2e-3);

  static final Sharpness NEAR = new Sharpness(1024, ROUGH.accuracy);

  /** A blur of 0.034% of the anchor. */
  public static final Sharpness FINE = new Sharpness(8192, 3e-5);

  /** The accuracy on a lattice, and where the tail is nearly flat. */
  public static final double EXACT_ACCURACY = 1e-7;

  /** A second blur, over the first, that shows whether the distribution is smooth. */
  static final double WIDER = 1.5;

  /** The blur, over the first, that has twice its variance. */
  static final double DOUBLE_VARIANCE = Math.sqrt(2);

  /** A blur of 0.5% of the anchor, which a smooth tail shows no trace of once it is taken out. */
  public static final Sharpness COARSE = new Sharpness(512, FINE.accuracy);

  /** How much smaller than its anchor a result may be before it needs less blur, or less error. */
  private static final double BLUR_SLACK = 1.25;

  private static final double TAIL_SLACK = 4;

  /** Returns the coarsest whose blur is within a share of the anchor, or else {@link #FINE}. */
  static Sharpness within(double share) {
    return within(share, COARSE.size);
  }

  /** The same with at least so many points. */
  static Sharpness within(double share, int fewest) {
    double least = Math.min(FINE.size, FINE.size * FINE.at(1, 1).blur() / share);
    return new Sharpness(Window.powerOfTwo(Math.max(fewest, least)), FINE.accuracy);
  }

  /** Returns the sharpness that a blurred window was made with. */
  static Sharpness of(Window window, double accuracy) {
    double coarser = window.blur() / FINE.at(window.anchor(), 1).blur();
    return new Sharpness((int) Math.round(FINE.size / coarser), accuracy);
  }

  /** Returns this with a quarter of the blur, but stops at the usual ones on the way. */
  Sharpness finer() {
    if (size < COARSE.size) {
      return new Sharpness(2 * size, accuracy);
    }
    return new Sharpness(size < FINE.size ? Math.min(FINE.size, 4 * size) : 4 * size, accuracy);
  }

  /** Returns this for a result that is so many times smaller than its anchor. */
  Sharpness magnified(double times) {
    return new Sharpness(
        size * Window.powerOfTwo(times / BLUR_SLACK), accuracy / Math.max(1, times / TAIL_SLACK));
  }

  /** Tells whether the blur is too wide to leave in a result. */
  boolean isCoarse() {
    return size < FINE.size;
  }

  /** Returns the window at an anchor whose tail is about {@code probability}. */
  public Window at(double anchor, double probability) {
    return Window.blurred(anchor, size, accuracy, probability);
  }
}
