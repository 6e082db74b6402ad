package io.tailsheet.granularity.sectors;

import io.tailsheet.numerics.Internal;
import io.tailsheet.portfolio.Portfolio;

/** A book's obligors, the sector of each, and the sectors' correlations, already checked. */
@SuppressWarnings("ArrayRecordComponent") // A view of arrays that nobody changes.
@Internal
public record SectorLayout(Portfolio portfolio, int[] sectors, double[][] correlations) {
  public int sector(int obligor) {
    return sectors[obligor];
  }
}
